namespace ReactiveAco;

/// <summary>Exchanges and reverses runs of items on a board. Each method returns false if the move is void or refused.</summary>
internal sealed class ListsSplicer(ListsBoard board, int itemCount)
{
    private readonly int[] _buffer = new int[itemCount];
    private int _length;

    public bool TryExchange(int list, Range run, int otherList, Range otherRun, bool isTurned)
    {
        ReadOnlySpan<int> items = board[list];
        ReadOnlySpan<int> others = board[otherList];
        return TrySplice(otherList, others, otherRun, items[run], isTurned) && TrySplice(list, items, run, others[otherRun], isTurned);
    }

    public bool TryExchangeWithin(int list, Range run, Range otherRun, bool isTurned)
    {
        (Range first, Range second) = run.End.Value <= otherRun.Start.Value ? (run, otherRun) : (otherRun, run);
        if (first.End.Value > second.Start.Value)
        {
            return false;
        }

        ReadOnlySpan<int> items = board[list];
        _length = 0;
        Append(items[..first.Start]);
        Append(items[second], isTurned);
        Append(items[first.End..second.Start]);
        Append(items[first], isTurned);
        Append(items[second.End..]);
        return !items.SequenceEqual(_buffer.AsSpan(0, _length)) && board.TrySet(list, _buffer.AsSpan(0, _length));
    }

    public bool TryReverse(int list, int position, int gap)
    {
        Range turned = position < gap ? position..gap : gap..(position + 1);
        ReadOnlySpan<int> items = board[list];
        return items[turned].Length > 1 && TrySplice(list, items, turned, items[turned], isTurned: true);
    }

    private bool TrySplice(int list, ReadOnlySpan<int> items, Range replaced, ReadOnlySpan<int> run, bool isTurned)
    {
        _length = 0;
        Append(items[..replaced.Start]);
        Append(run, isTurned);
        Append(items[replaced.End..]);
        return board.TrySet(list, _buffer.AsSpan(0, _length));
    }

    private void Append(ReadOnlySpan<int> items, bool isTurned = false)
    {
        Span<int> target = _buffer.AsSpan(_length, items.Length);
        items.CopyTo(target);
        if (isTurned)
        {
            target.Reverse();
        }

        _length += items.Length;
    }
}
