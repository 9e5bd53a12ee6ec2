using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>
/// Numbers one model's values of one type, so that relations work on integers and equal values of different
/// variables get equal codes. An <see cref="int"/> is its own code.
/// </summary>
internal sealed class ValueCodes<T>
    where T : notnull
{
    private readonly List<T> _values = [];
    private readonly Dictionary<T, int> _codes = [];

    public int Intern(T value)
    {
        if (!TryEncode(value, out int code))
        {
            code = _values.Count;
            _codes[value] = code;
            _values.Add(value);
        }

        return code;
    }

    public bool TryEncode(T value, out int code)
    {
        if (value is int number && typeof(T) == typeof(int))
        {
            code = number;
            return true;
        }

        return _codes.TryGetValue(value, out code);
    }

    public T Decode(int code) => typeof(T) == typeof(int) ? Unsafe.BitCast<int, T>(code) : _values[code];
}
