using System.Text.RegularExpressions;

namespace ReactiveAco.Tsp;

/// <summary>Reads what a header says of the columns of a list of places.</summary>
internal static partial class PlaceHeader
{
    private const int LongestName = 200;

    /// <summary>Runs of letters, cut where a capital follows a small one.</summary>
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Mn}]+")]
    private static partial Regex Word { get; }

    /// <summary>Whether a table is a list of places by its header. Cities that are named X and Y head their rows too.</summary>
    public static bool IsIn(Table table) => Find(table) is { } header
        && !table.Body.Take(2).Any(row => row[0].IsText && header.FilledColumns.Any(column => header.TextAt(column) == row.TextAt(0)));

    /// <summary>The last row above the data that names a pair of coordinates.</summary>
    public static Row? Find(Table table) => table.Above.FindLast(NamesAxes);

    public static bool NamesAxes(Row row) => AxesIn(row).Length > 0;

    /// <summary>Whether a row heads the two ends of an edge.</summary>
    public static bool NamesEdges(Row row) => row.FilledColumns.Take(2).Select(column => row.TextAt(column).ToUpperInvariant()).ToArray()
        is ["FROM" or "SOURCE" or "ORIGIN", "TO" or "TARGET" or "DESTINATION"];

    /// <summary>
    /// The coordinates that a row's words name, in their order; none if they are not a whole set. Of two sets the Earth's counts.
    /// </summary>
    public static TableColumn[] AxesIn(Row row)
    {
        TableColumn[] axes = [.. row.FilledColumns
            .Where(column => row[column].IsText)
            .SelectMany(column => WordsOf(row.TextAt(column)))
            .Select(RoleOf)
            .Where(TableOptions.IsAxis)
            .Distinct()];
        TableColumn[] onEarth = Array.FindAll(axes, axis => axis >= TableColumn.Latitude);
        TableColumn[] flat = Array.FindAll(axes, axis => axis < TableColumn.Latitude);
        if (TableOptions.LocatesPlaces(onEarth))
        {
            return onEarth;
        }

        return TableOptions.LocatesPlaces(flat) ? flat : [];
    }

    /// <summary>
    /// The columns whose name is a role's; failing those, the columns that have it among other words, as "Store lat" has.
    /// </summary>
    public static int[] ColumnsFor(TableColumn role, Row header)
    {
        (int Column, TableColumn[] Roles)[] names = [.. header.FilledColumns
            .Select(column => (column, WordsOf(header.TextAt(column)).Select(RoleOf).ToArray()))];
        int[] exact = [.. names.Where(name => name.Roles is [var only] && only == role).Select(name => name.Column)];
        return exact.Length > 0 ? exact : [.. names.Where(name => name.Roles.Contains(role)).Select(name => name.Column)];
    }

    private static IEnumerable<string> WordsOf(string name) => name.Length > LongestName ? [] : Word.Matches(name)
        .Select(word => word.Value.ToUpperInvariant())
        .Where(word => word is not ("COORD" or "COORDINATE" or "POS" or "POSITION" or "M" or "KM" or "MM" or "DEG" or "DEGREES"));

    private static TableColumn RoleOf(string word) => word switch
    {
        "X" or "XCOORD" or "COORDX" or "XPOS" or "POSX" or "EASTING" => TableColumn.X,
        "Y" or "YCOORD" or "COORDY" or "YPOS" or "POSY" or "NORTHING" => TableColumn.Y,
        "Z" or "ZCOORD" or "COORDZ" or "ZPOS" or "POSZ" => TableColumn.Z,
        "LAT" or "LATITUDE" or "LATITUD" or "LATITUDINE" or "BREITE" or "BREITENGRAD"
            or "ШИРОТА" or "纬度" or "緯度" or "위도" => TableColumn.Latitude,
        "LON" or "LNG" or "LONG" or "LONGITUDE" or "LONGITUD" or "LONGITUDINE" or "LÄNGE" or "LÄNGENGRAD" or "LAENGE" or "LAENGENGRAD"
            or "ДОЛГОТА" or "经度" or "経度" or "경도" => TableColumn.Longitude,
        "ID" or "NO" or "NR" or "NUMBER" or "NODE" or "INDEX" => TableColumn.Id,
        "NAME" or "LABEL" or "CITY" or "TOWN" or "PLACE" or "STOP" or "LOCATION" or "SITE" or "POINT" => TableColumn.Label,
        _ => TableColumn.Skip,
    };
}
