using System.Xml;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Opens an XML instance, and hands it to the reader of its version.</summary>
internal static class XcspReader
{
    public static void Read(ModelDraft draft, CspFormat? format)
    {
        using XmlCursor xml = new(draft);
        try
        {
            Element root = xml.ReadRoot();
            if (root.Name != "instance")
            {
                throw draft.Input.Malformed($"expected an XCSP <instance>, but the root element is {InputReader.Quote(root.Name)}");
            }

            bool isVersion3 = root["format"]?.Contains('3', StringComparison.Ordinal) == true || root["type"] is "CSP" or "COP";
            draft.Format = format ?? (isVersion3 ? CspFormat.Xcsp3 : CspFormat.Xcsp2);
            if (draft.Format == CspFormat.Xcsp3)
            {
                new Xcsp3Reader(draft, xml).Read(root);
            }
            else
            {
                new Xcsp2Reader(draft, xml).Read(root);
            }

            xml.ReadToEnd();
        }
        catch (XmlException error)
        {
            throw xml.Translate(error);
        }
    }
}
