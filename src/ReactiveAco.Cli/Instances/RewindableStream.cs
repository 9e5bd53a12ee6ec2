using ReactiveAco.Input;

namespace ReactiveAco.Cli;

/// <summary>Lets the start of a pipe be read twice. It never closes its source.</summary>
internal sealed class RewindableStream(Stream source) : ForwardStream
{
    private readonly MemoryStream _start = new();
    private bool _isRewound;

    public void Rewind()
    {
        _start.Position = 0;
        _isRewound = true;
    }

    public override int Read(Span<byte> buffer)
    {
        if (_isRewound)
        {
            return _start.Position < _start.Length ? _start.Read(buffer) : source.Read(buffer);
        }

        int count = source.Read(buffer);
        _start.Write(buffer[..count]);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _start.Dispose();
        base.Dispose(disposing);
    }
}
