using System.Text;
using System.Xml;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Walks XML forward, element by element, with no DTD and no external entity. It keeps the input's line up to date.</summary>
internal sealed class XmlCursor : IDisposable
{
    /// <summary>An element kept in a tree takes about as much memory as this many items of a list.</summary>
    private const int ItemsPerElement = 24;

    /// <summary>Text is held in a builder, a string and a trimmed string at once.</summary>
    private const int BytesPerLetter = 3 * sizeof(char);

    private const int BufferLength = 1 << 14;

    private readonly ModelDraft _draft;
    private readonly InputReader _input;
    private readonly XmlReader _reader;
    private readonly long _linesBefore;
    private readonly char[] _piece = new char[4096];

    public XmlCursor(ModelDraft draft)
    {
        _draft = draft;
        _input = draft.Input;
        _linesBefore = draft.Input.Line - 1;
        XmlReaderSettings settings = new()
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            CloseInput = true,
        };
        StreamReader text = new(_input, DeclaredEncoding(_input), detectEncodingFromByteOrderMarks: false, BufferLength, leaveOpen: true);
        _reader = XmlReader.Create(text, settings);
    }

    private bool IsOnText =>
        _reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;

    public Element ReadRoot()
    {
        _reader.MoveToContent();
        return ReadStartTag();
    }

    public void ReadToEnd()
    {
        while (_reader.Read())
        {
        }
    }

    /// <summary>
    /// The start tag of the next child, or null after the last. The caller reads each child's content before asking again.
    /// </summary>
    public Element? NextChild(Element parent)
    {
        while (!parent.IsEmpty && Advance())
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                return ReadStartTag();
            }

            if (_reader.NodeType == XmlNodeType.Text && !string.IsNullOrWhiteSpace(_reader.Value))
            {
                throw _input.Malformed($"{parent.Tag} holds the stray text {InputReader.Quote(_reader.Value.AsSpan().Trim())}");
            }
        }

        return null;
    }

    /// <summary>
    /// Reads the text and descendants of the element just started. <paramref name="readTable"/> may read a descendant's content as tuples.
    /// </summary>
    public Element ReadContent(Element element, Func<Element, TupleList?>? readTable = null)
    {
        StringBuilder? text = null;
        while (!element.IsEmpty && Advance())
        {
            if (IsOnText)
            {
                text ??= new StringBuilder();
                AppendText(text);
                continue;
            }

            _draft.CountImplied(ItemsPerElement);
            Element child = ReadStartTag();
            child.Tuples = readTable?.Invoke(child);
            element.Children.Add(child.Tuples is null ? ReadContent(child, readTable) : child);
            text?.Append(' ');
        }

        element.Text = text?.ToString().Trim() ?? "";
        _input.Line = element.Line;
        return element;
    }

    /// <summary>Reads the next piece of the text of the element just started, which has no children. Returns 0 at its end, once.</summary>
    public int ReadText(Element element, char[] buffer)
    {
        while (!element.IsEmpty)
        {
            if (IsOnText && _reader.ReadValueChunk(buffer, 0, buffer.Length) is int count and > 0)
            {
                return count;
            }

            if (!Advance())
            {
                break;
            }

            if (!IsOnText)
            {
                throw _input.Unsupported($"{ReadStartTag().Tag} inside {element.Tag}");
            }
        }

        return 0;
    }

    public InstanceFormatException Translate(XmlException error) => error.Message.Contains("DTD", StringComparison.Ordinal)
        ? _input.Error(InstanceErrorKind.Unsupported, "a DTD (<!DOCTYPE>) is not supported", _input.Line, error)
        : _input.Error(InstanceErrorKind.Malformed, $"the XML is malformed or cut short: {Shorten(error.Message)}",
            _linesBefore + Math.Max(1, error.LineNumber), error);

    public void Dispose() => _reader.Dispose();

    private static string Shorten(string message) => Printable.Of(message.AsSpan(0, Math.Min(message.Length, 200)));

    private static Encoding DeclaredEncoding(InputReader input)
    {
        ReadOnlySpan<byte> head = input.Head();
        bool heedsDeclaration = head.StartsWith("<?xml"u8) && !input.HasKnownEncoding;
        ReadOnlySpan<byte> declaration = heedsDeclaration ? head[..Math.Max(0, head.IndexOf((byte)'>'))] : [];
        int at = declaration.IndexOf("encoding"u8);
        string[] parts = at < 0 ? [] : Encoding.UTF8.GetString(declaration[at..]).Split('"', '\'');
        return parts.Length < 2 || parts[1].StartsWith("utf", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8 : CodePage(parts[1]);
    }

    // The provider leaves out the two encodings that are built in, ASCII and Latin-1.
    private static Encoding CodePage(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.Latin1;

    private void AppendText(StringBuilder text)
    {
        while (_reader.ReadValueChunk(_piece, 0, _piece.Length) is int count and > 0)
        {
            _draft.Footprint.Borrow(ReadPart.Text, BytesPerLetter * (double)text.Length);
            text.Append(_piece, 0, count);
        }
    }

    /// <summary>Moves to the next node; false if that is an end tag.</summary>
    private bool Advance()
    {
        bool moved = _reader.Read();
        _input.Line = _linesBefore + ((IXmlLineInfo)_reader).LineNumber;
        return moved && _reader.NodeType != XmlNodeType.EndElement;
    }

    private Element ReadStartTag()
    {
        _input.Line = _linesBefore + ((IXmlLineInfo)_reader).LineNumber;
        _draft.CheckDepth(_reader.Depth);
        Element element = new(_reader.LocalName, _input.Line, _reader.IsEmptyElement, []);
        while (_reader.MoveToNextAttribute())
        {
            if (_reader.NamespaceURI.Length == 0)
            {
                element.Attributes[_reader.LocalName] = _reader.Value.Trim();
            }
        }

        _reader.MoveToElement();
        return element;
    }
}
