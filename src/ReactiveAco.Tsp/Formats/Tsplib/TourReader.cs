using System.Globalization;
using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>
/// Reads a tour's city numbers, skipping TSPLIB's header and a solver's remarks. Of several tours in <c>v</c> lines the last counts.
/// The numbers may count from 0, follow their count, and end with the first again: as each city comes once, that is never ambiguous.
/// </summary>
internal sealed class TourReader(InputReader input, int cityCount)
{
    private const int MostExtraNumbers = 2;

    private readonly string[] _punctuation = [",", ";", ":", "[", "]", "(", ")", "\"", "->", "→"];
    private readonly List<int> _numbers = [];
    private bool _isOver;

    public int[] Read()
    {
        if (input.Peek() == '{')
        {
            JsonValues.Read(input).ForEach(Add);
        }

        bool isLineStart = true;
        while (Sections.SkipComments(input) >= 0)
        {
            Take(Encoding.UTF8.GetString(input.ReadWord()), isLineStart);
            isLineStart = Sections.IsLineOver(input);
        }

        DropCountAndReturn();
        return ToCities();
    }

    private void Take(string word, bool isLineStart)
    {
        if (word == "v")
        {
            if (_numbers.Count == cityCount)
            {
                _numbers.Clear();
            }

            return;
        }

        foreach (string part in word.Split(_punctuation, StringSplitOptions.RemoveEmptyEntries))
        {
            _isOver |= part == "-1";
            if (part.Equals("TOUR_SECTION", StringComparison.OrdinalIgnoreCase))
            {
                isLineStart = false;
            }
            else if (isLineStart && (char.IsLetter(part[0]) || part[0] == '`'))
            {
                input.SkipLine();
                return;
            }
            else if (!_isOver)
            {
                Add(part);
                isLineStart = false;
            }
        }
    }

    private void Add(string word)
    {
        if (_numbers.Count >= cityCount + MostExtraNumbers)
        {
            throw input.Malformed($"the tour has more than the instance's {cityCount} cities");
        }

        // NumPy and spreadsheets write whole numbers as real ones.
        if (!double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            || !double.IsInteger(number) || number < 0 || number > cityCount)
        {
            throw input.Malformed($"expected a city from 1 to {cityCount}, but found {InputReader.Quote(word)}");
        }

        _numbers.Add((int)number);
    }

    private void DropCountAndReturn()
    {
        if (_numbers.Count > cityCount && _numbers[^1] == _numbers[^(cityCount + 1)])
        {
            _numbers.RemoveAt(_numbers.Count - 1);
        }

        if (_numbers.Count > cityCount && _numbers[0] == cityCount)
        {
            _numbers.RemoveAt(0);
        }
    }

    private int[] ToCities()
    {
        HashSet<int> seen = [];
        foreach (int number in _numbers)
        {
            if (!seen.Add(number))
            {
                throw input.Malformed($"the tour visits city {number} twice");
            }
        }

        if (_numbers.Count != cityCount)
        {
            throw input.Malformed($"the instance has {cityCount} cities, but the tour has {_numbers.Count}");
        }

        if (seen.Contains(0) && seen.Contains(cityCount))
        {
            throw input.Malformed($"the tour has both a city 0 and a city {cityCount}, so it lacks one; it may be cut short");
        }

        int first = seen.Contains(0) ? 0 : 1;
        return [.. _numbers.Select(number => number - first)];
    }
}
