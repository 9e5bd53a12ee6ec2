using System.Globalization;
using System.Text;
using static ReactiveAco.Tsp.Tests.Samples;

namespace ReactiveAco.Tsp.Tests;

internal sealed class TableTests
{
    private const string OneWay = "0 1 9 / 9 0 2 / 3 9 0";
    private const string Symmetric = "0 5 7 4 / 5 0 2 8 / 7 2 0 6 / 4 8 6 0";

    /// <summary>Of the corners (0, 0), (30, 40), (30, 0) and (0, 40).</summary>
    private const string Rectangle = "0 50 30 40 / 50 0 40 30 / 30 40 0 50 / 40 30 50 0";

    [TestCase("0,1,9\n9,0,2\n3,9,0", "")]
    [TestCase("3\n0 1 9\n9 0 2\n3 9 0", "")]
    [TestCase("3 3\n0 1 9\n9 0 2\n3 9 0", "")]
    [TestCase("3\n0 1 9 9 0\n2 3 9 0", "")]
    [TestCase("Top 3 depots\n\n- 1 9\n9 - 2\n3 9 -", "")]
    [TestCase(",1,9\n9,,2\n3,9", "")]
    [TestCase("inf\t1\t9\n9\tinf\t2\n3\t9\tinf", "")]
    [TestCase("X,1,9\n9,X,2\n3,9,X", "")]
    [TestCase("9999 1 9\n9 9999 2\n3 9 9999", "")]
    [TestCase("[[0, 1, 9],\n [9, 0, 2],\n [3, 9, 0]]", "")]
    [TestCase("0,1,2\n0,1,9\n9,0,2\n3,9,0", "")]
    [TestCase("101,102,105\n0,1,9\n9,0,2\n3,9,0", "")]
    [TestCase("17,0,1,9\n23,9,0,2\n42,3,9,0", "17|23|42")]
    [TestCase("[0 1 9;\n 9 0 2;\n 3 9 0]", "")]
    [TestCase("-1 1 9\n9 -1 2\n3 9 -1", "")]
    [TestCase("A,B,C\n0,1,9\n9,0,2\n3,9,0", "A|B|C")]
    [TestCase(",X,Y,Z\nX,0,1,9\nY,9,0,2\nZ,3,9,0", "X|Y|Z")]
    [TestCase("from/to;C;A;B\nA;9;0;1\nB;2;9;0\nC;0;3;9", "A|B|C")]
    [TestCase("C,B,A,from\n9,1,0,A\n2,0,9,B\n0,9,3,C", "A|B|C")]
    [TestCase(",,,,\n,,A,B,C\n,A,0,1,9\n,B,9,0,2\n,C,3,9,0", "A|B|C")]
    [TestCase(",0,1,2\n0,0,1,9\n1,9,0,2\n2,3,9,0", "0|1|2")]
    [TestCase(",3,1,2\n1,9,0,1\n2,2,9,0\n3,0,3,9", "1|2|3")]
    [TestCase(",3,1,2,\n1,9,0,1,\n2,2,9,0,\n3,0,3,9,", "1|2|3")]
    [TestCase("zip,10115,80331,20095\n10115,0,1,9\n80331,9,0,2\n20095,3,9,0", "10115|80331|20095")]
    [TestCase("  1 2 3\n1 0 1 9\n2 9 0 2\n3 3 9 0", "1|2|3")]
    [TestCase("1 0 1 9\n2 9 0 2\n3 3 9 0", "1|2|3")]
    [TestCase("  New York  Rio  Route 66 Diner\nNew York 0 1 9\nRio 9 0 2\nRoute 66 Diner 3 9 0", "New York|Rio|Route 66 Diner")]
    [TestCase("Stop 1 0 1 9\nStop 2 9 0 2\nStop 3 3 9 0", "Stop 1|Stop 2|Stop 3")]
    [TestCase("  A B C\nA   1 9\nB 9   2\nC 3 9", "A|B|C")]
    [TestCase("| | A | B | C |\n|---|---|---|---|\n| A | 0 | 1 | 9 |\n| B | 9 | 0 | 2 |\n| C | 3 | 9 | 0 |", "A|B|C")]
    public void A_matrix_is_read_row_by_row_with_no_warning(string text, string labels) => AssertReads(text, OneWay, labels);

    [TestCase("0\n5 0\n7 2 0\n4 8 6 0", "")]
    [TestCase("0 5 7 4\n0 2 8\n0 6\n0", "")]
    [TestCase("4\n5\n7 2\n4 8 6", "")]
    [TestCase("4\n5 7 4\n2 8\n6", "")]
    [TestCase("0,5,7,4\n,0,2,8\n,,0,6\n,,,0", "")]
    [TestCase("-,-,-,-\n5,-,-,-\n7,2,-,-\n4,8,6,-", "")]
    [TestCase(",A,B,C,D\nA,0,,,\nB,5,0,,\nC,7,2,0,\nD,4,8,6,0", "A|B|C|D")]
    [TestCase(",A,B,C,D\nA,,,,\nB,5,,,\nC,7,2,,\nD,4,8,6,", "A|B|C|D")]
    [TestCase(",A,B,C,D\nA,,5,7,4\nB,,,2,8\nC,,,,6\nD,,,,", "A|B|C|D")]
    [TestCase("km,A,B,C\nB,5\nC,7,2\nD,4,8,6", "A|B|C|D")]
    [TestCase(",B,C,D\nA,5,7,4\nB,,2,8\nC,,,6", "A|B|C|D")]
    [TestCase("Old Town\nB 5\nC 7 2\nD 4 8 6", "Old Town|B|C|D")]
    public void A_triangle_is_mirrored_with_no_warning(string text, string labels) => AssertReads(text, Symmetric, labels);

    [TestCase("0 0\n30 40\n30 0\n0 40", "")]
    [TestCase("4\n0,0\n30,40\n30,0\n0,40", "")]
    [TestCase("1 0 0\n2 30 40\n3 30 0\n4 0 40\nEOF", "")]
    [TestCase("3 30 0\n1 0 0\n4 0 40\n2 30 40", "")]
    [TestCase("101 0 0\n102 30 40\n103 30 0\n104 0 40", "101|102|103|104")]
    [TestCase("(0, 0)\n(30, 40)\n(30, 0)\n(0, 40)", "")]
    [TestCase("# y x\n0 0\n40 30\n0 30\n40 0", "")]
    [TestCase("demand,Y (km),X (km),2023,2024\n7,0,0,1,1\n8,40,30,1,1\n9,0,30,1,1\n7,40,0,1,1", "")]
    [TestCase("CUST NO. XCOORD. YCOORD.\n1 0 0\n2 30 40\n3 30 0\n4 0 40", "")]
    [TestCase("x,y,z\n0,0,0\n0,30,40\n0,30,0\n0,0,40", "")]
    [TestCase("name,x,y\n,0,0\n,30,40\n,30,0\n,0,40", "")]
    [TestCase("#1,0,0\n#2,30,40\n#3,30,0\n#4,0,40", "#1|#2|#3|#4")]
    [TestCase("id,x,y\nA7,0,0\nB2,30,40\nC9,30,0\nD1,0,40", "A7|B2|C9|D1")]
    [TestCase("note,x,y,name\nn,0,0,\"A, \"\"a\"\"\"\nn,30,40,\"B\nb\"\nn,30,0,Zoë\nn,0,40,東京", "A, \"a\"|B b|Zoë|東京")]
    [TestCase("City name x y\nNew York 0 0\nSan Luis Obispo 30 40\nRio 30 0\n10 Downing St 0 40",
        "New York|San Luis Obispo|Rio|10 Downing St")]
    [TestCase("name x y\nStop 1 0 0\nStop 2 30 40\nStop 3 30 0\nStop 4 0 40", "Stop 1|Stop 2|Stop 3|Stop 4")]
    [TestCase("Rome\t\t0\t0\nFrankfurt am Main\t30\t40\nOslo\t\t30\t0\nBern\t\t0\t40", "Rome|Frankfurt am Main|Oslo|Bern")]
    public void Places_are_read_with_no_warning(string text, string labels) => AssertReads(text, Rectangle, labels);

    // A quarter of the equator is 6371.0088 · π/2 km, and 60° north has half of the equator's radius.
    [TestCase("lat,lon\n0,0\n0,90", 10_007.557)]
    [TestCase("Longitude;Latitude\n179,5;0\n-179,5;0", 111.195)]
    [TestCase("name,pickup_lng,pickup_lat\nA,0,60\nB,180,60", 6_671.705)]
    [TestCase("Ort;Breitengrad;Längengrad\nA;0°30'N;10°E\nB;0°29'60\"S;10.0 E", 111.195)]
    public void Latitude_and_longitude_give_kilometres_on_a_great_circle(string text, double kilometres) =>
        Assert.That(Read(text).Distance(0, 1), Is.EqualTo(kilometres).Within(0.001));

    [TestCase("x;y\n0;0\n1,5;0", 1.5)]
    [TestCase("x;y\n0;0\n1,234;0", 1.234)]
    [TestCase("x,y\n0,0\n1.234,0", 1.234)]
    [TestCase("x;y\n0;0\n1.234,5;0", 1234.5)]
    [TestCase("x;y\n0;0\n1 234,5;0", 1234.5)]
    [TestCase("x;y\n0;0,5\n1.234;0,5", 1234)]
    [TestCase("x,y\n0,0.5\n\"1,234\",0.5", 1234)]
    [TestCase("x,y,price\n0,0,\"1,5\"\n−1.5e1,0,2", 15)]
    public void The_decimal_mark_follows_from_the_numbers(string text, double distance) =>
        Assert.That((Read(text).Distance(0, 1), WarningsOf(Read(text))), Is.EqualTo((distance, "")));

    [TestCase("0,1,\n9,0,2\n3,inf,0", "0 1 inf / 9 0 2 / 3 inf 0", "input:1: cells with no distance, 1 in all")]
    [TestCase("0,5,7,4\n0,0,2,8\n0,0,0,6\n0,0,0,0", Symmetric, "one triangle of the matrix is all 0")]
    [TestCase("Depot,Shop X,Shop Y\n0,1,9\n9,0,2\n3,9,0", OneWay, "the numbers are read as a matrix")]
    [TestCase("0,1,-1\n9,0,2\n3,9,0", "0 1 -1 / 9 0 2 / 3 9 0", "negative")]
    [TestCase("0,0,1km\n30,40,2km\n30,0,3km\n0,40,4km", Rectangle, "'1km' is not a number")]
    [TestCase("5\n7 2\n4 8 6", Symmetric, "without its diagonal, of 4 cities")]
    [TestCase("5 7 4\n5 2 8\n7 2 6\n4 8 6", Symmetric, "without its diagonal, of 4 cities")]
    [TestCase("1 5 7 4\n5 2 2 8\n7 2 1 6\n4 8 6 3", Symmetric, "the diagonal is not 0")]
    [TestCase("1 0 0 7\n2 30 40 7\n3 30 0 7\n4 0 40 7", Rectangle, "read as x, y and z")]
    [TestCase("a,b\n0,0\n30,40\n30,0\n0,40", Rectangle, "'a', 'b' are read as x and y")]
    [TestCase("0.5 1\n30.5 41\n30.5 1\n0.5 41", Rectangle, "if they are degrees")]
    [TestCase(",0,1\n0,0,0\n1,30,40\n2,30,0\n3,0,40", Rectangle, "a header that numbers the columns")]
    [TestCase("Depot 0 0\nStop 1 30 40\nStop 2 30 0\nStop 3 0 40", Rectangle, "'Stop 1' is read as a label")]
    [TestCase("name,x,y\n,m,m\nA,0,0\nB,30,40\nC,30,0\nD,0,40", Rectangle, "input:2: ',m,m' lacks coordinates")]
    [TestCase("A,0,0\nB,30,40\n#E,1,1\nC,30,0\nD,0,40", Rectangle, "input:3: this line is left out as a comment")]
    [TestCase("A,0,0\nB,30,40\nC,30,0\nD,0,40\nTotal,60,80", Rectangle, "input:5: the row 'Total'")]
    [TestCase("A,0,0\nB,30,40\nC,30,0\nD,0,40\nSource: a map", Rectangle, "input:5: 'Source: a map' has no numbers")]
    public void A_doubtful_table_is_read_with_a_warning(string text, string distances, string warning)
    {
        TspInstance instance = Read(text);

        Assert.That(DistancesOf(instance), Is.EqualTo(distances));
        Assert.That(WarningsOf(instance), Does.Contain(warning));
    }

    [TestCase("", 0, "empty")]
    [TestCase("name,x,y", 0, "no row of numbers")]
    [TestCase("4 1 9\n9 7 2\n3 9 5", 1, "ambiguous: it is square")]
    [TestCase("3 10 20\n7 30 40\n8 15 5\n12 8 9", 1, "ambiguous")]
    [TestCase("a,b,c\n5,10,20\n2,30,40\n8,15,5\n7,8,9", 2, "TableOptions.Columns")]
    [TestCase("1 2 10\n1 3 15\n2 3 5\n3 4 9", 1, "list of edges")]
    [TestCase("from,to,km,min\nA,B,3,7\nB,C,4,8\nA,C,5,9\nA,D,5,9", 2, "list of edges")]
    [TestCase("x\ty\n1,234\t5\n7\t8", 2, "TableOptions.HasDecimalComma")]
    [TestCase("x;y\n1.5;2\n2,5;3", 3, "'2,5' does not go with the decimal point")]
    [TestCase("0,5,7,4\n5,0,2,8\n7,2,0,6", 1, "not square")]
    [TestCase("0,5,7,4,1\n5,0,2,8,1\n7,2,0\n4,8,6,0,1\n1,1,1,1,0", 3, "not square")]
    [TestCase("0,5,7,\n5,0,2,\n7,2,0,\n4,8,6,", 1, "not square")]
    [TestCase(",A,B,C\nA,0,1,9\nB,9,0,2", 2, "not square")]
    [TestCase(",A,B,C,D\nA,0\nB,5,0\nC,7,2,0", 1, "'D', which has no row")]
    [TestCase("0,1,9\n9,0,far\n3,9,0", 2, "column 3, but found 'far'")]
    [TestCase("5\n0 0\n30 40\n30 0\n0 40", 1, "counts 5 cities, but the table has 4")]
    [TestCase("name,x,y\nA,,0\nB,30,40\nC,30,0", 2, "column 2, but found nothing")]
    [TestCase("name,x,y\nA,0,0\nB,#REF!,40\nC,30,0", 3, "for x in column 2, but found '#REF!'")]
    [TestCase("name,x,y\nA,0,0\nB,30,5,40\nC,30,0", 3, "more cells")]
    [TestCase("name,x,y\nA,0,0\n\"B,30,40\nC,30,0", 3, "quote")]
    [TestCase("lat,lon\n35.7,139.7\n139.7,35.7", 3, "swapped")]
    [TestCase("from lat,from lon,to lat,to lon\n1,2,3,4\n5,6,7,8", 1, "name the same coordinate")]
    public void An_ambiguous_or_damaged_table_is_refused_with_its_line(string text, int line, string words) => Assert.That(
        () => Read(text),
        Throws.TypeOf<InstanceFormatException>().With.Message.Contains(words).And.Property("Line").EqualTo(line));

    [Test]
    public void Options_settle_what_a_table_leaves_open()
    {
        const string Square = "4 1 9\n9 7 2\n3 9 5";
        TableOptions lastTwo = new() { Columns = [TableColumn.Label, TableColumn.X, TableColumn.Y] };

        Assert.That(DistancesOf(Read(Square, new TableOptions { Kind = TableKind.Matrix })), Is.EqualTo(OneWay));
        Assert.That(Read(Square, new TableOptions { Kind = TableKind.Places }).Heights, Is.EqualTo(new[] { 9, 2, 5 }));
        Assert.That(Read(Square, lastTwo).Coordinates, Is.EqualTo(new Point[] { new(1, 9), new(7, 2), new(9, 5) }));
        Assert.That(Read(Square, lastTwo).Labels, Is.EqualTo(new[] { "4", "9", "3" }));
        Assert.That(Read("x\ty\n1,234\t5\n0\t5", new TableOptions { HasDecimalComma = false }).Distance(0, 1), Is.EqualTo(1234));
        Assert.That(() => Read(Square, new TableOptions { Columns = [TableColumn.X, TableColumn.Latitude] }), Throws.ArgumentException);
    }

    [Test]
    public void A_code_page_is_guessed_with_a_warning_unless_it_is_named()
    {
        Encoding japanese = CodePagesEncodingProvider.Instance.GetEncoding("shift_jis")!;

        TspInstance guessed = TableFile.Read(new MemoryStream(Encoding.Latin1.GetBytes("name,x,y\nKöln,0,0")));
        TspInstance named =
            TableFile.Read(new MemoryStream(japanese.GetBytes("name,x,y\nポート,0,0")), options: new() { Encoding = japanese });

        Assert.That((guessed.Labels[0], named.Labels[0]), Is.EqualTo(("Köln", "ポート")));
        Assert.That(WarningsOf(guessed), Does.Contain("input:2: the text is not UTF-8"));
        Assert.That(named.Warnings, Is.Empty);
    }

    [Test]
    public void A_label_cannot_steer_a_terminal() =>
        Assert.That(Read("name,x,y\nA\u001B[2J\u009B,0,0").Labels, Is.EqualTo(new[] { "A [2J" }));

    [Test]
    public void A_table_saved_again_in_any_way_is_the_same_instance([Values] bool isMatrix)
    {
        Random random = new(1);
        for (int round = 0; round < 300; round++)
        {
            string[] labels =
                [.. ((string[])["Köln", "São Paulo", "Rio de Janeiro", "Oslo", "Aÿ", "Bad Tölz", "Ems"])[..random.Next(3, 8)]];
            double[][] numbers = [.. labels.Select((_, from) => Enumerable.Range(0, isMatrix ? labels.Length : 2)
                .Select(to => isMatrix && to == from ? 0 : random.Next(1, 400_000) / 100.0).ToArray())];
            byte[] saved = Save(isMatrix ? labels : ["x", "y"], labels, numbers, random);

            TspInstance instance = TableFile.Read(new MemoryStream(saved));

            IEnumerable<double> read = isMatrix
                ? Enumerable.Range(0, labels.Length * labels.Length)
                    .Select(cell => instance.Distance(cell / labels.Length, cell % labels.Length))
                : instance.Coordinates.SelectMany(point => (double[])[point.X, point.Y]);
            Assert.That(read, Is.EqualTo(numbers.SelectMany(row => row)), Encoding.Latin1.GetString(saved));
            Assert.That(instance.Labels, Is.EqualTo(labels), Encoding.Latin1.GetString(saved));
        }
    }

    [TestCase("Trip\nname,lat,lon\n\"A, a\",1.5,2\nB,3°4'N,-5\nC,6,7\n")]
    [TestCase("3\n1 Old Town 0 0\n2 B 3 4\n3 C 3 0\n")]
    [TestCase(";A;B;C\nA;0;1,5;9\nB;9;0;2\nC;3;inf;0\n")]
    [TestCase(",1,2,3\n1,,1,9\n2,9,,2\n3,3,9,\n")]
    [TestCase("A\nB 5\nC 7 2\nD 4 8 6\n")]
    [TestCase("4\n0 5 7 4\n0 2 8\n0 6\n0\n")]
    public void A_mutated_table_gives_an_instance_or_our_exception(string sample)
    {
        Fuzz(sample, text => Read(text));
        Fuzz(sample, text => Read(text, new TableOptions { Kind = text.Length % 2 == 0 ? TableKind.Matrix : TableKind.Places }));
    }

    [Test]
    public void A_table_obeys_the_limits_and_the_token()
    {
        string text = string.Concat(Enumerable.Range(0, 5000).Select(city => $"{city * 7 % 101},{city}\n"));
        using CancellationTokenSource stop = new();
        stop.Cancel();

        Assert.That(
            () => Read(text, new() { Limits = new() { MaxMemory = 100_000 } }), Throws.Exception.With.Message.Contains("of memory"));
        Assert.That(
            () => Read(text, new() { Limits = new() { MaxVariables = 4999 } }), Throws.Exception.With.Message.Contains("5,000 cities"));
        Assert.That(() => TableFile.Read(StreamOf(text), cancellationToken: stop.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    private static TspInstance Read(string text, TableOptions? options = null) => TableFile.Read(StreamOf(text), options: options);

    private static void AssertReads(string text, string distances, string labels)
    {
        TspInstance instance = Read(text);

        Assert.That((DistancesOf(instance), string.Join('|', instance.Labels), WarningsOf(instance)), Is.EqualTo((distances, labels, "")));
    }

    /// <summary>Writes a table with a random choice of the habits of people, systems and spreadsheets.</summary>
    private static byte[] Save(string[] header, string[] labels, double[][] numbers, Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string separator = Any(",", ", ", ";", "\t", "   ");
        bool hasCommas = separator[0] == ',';
        bool isSpaced = separator[0] == ' ';
        NumberFormatInfo format =
            new() { NumberDecimalSeparator = hasCommas ? "." : Any(".", ","), NumberGroupSeparator = Any("'", "\u202F") };
        string style = Any("0.##", "0.00", "0.000000E+0", "#,0.00");
        string quote = Any("", "\"");
        string padding = isSpaced ? "" : Any("", separator);
        string Line(IEnumerable<string> cells) => string.Join(separator, cells.Select(cell => quote + cell + quote)) + padding;

        List<string> lines =
            [.. labels.Select((label, row) => Line([label, .. numbers[row].Select(number => number.ToString(style, format))]))];
        lines.Insert(random.Next(lines.Count), Any("", "  ", padding + padding));
        lines.InsertRange(0, Any<string[]>([], [Line(["name", .. header])]));
        lines.InsertRange(0, Any<string[]>([], ["Round 7 of the tour" + padding, ""], [$"{labels.Length}{padding}"], ["# exported"]));
        string lineEnd = Any("\n", "\r\n", "\r");
        string text = string.Join(lineEnd, lines) + Any("", lineEnd, lineEnd + lineEnd);
        Encoding encoding =
            Any(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, text.Contains('\u202F') ? Encoding.UTF8 : Encoding.Latin1);
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }
}
