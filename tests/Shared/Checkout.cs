namespace ReactiveAco.Tests;

/// <summary>Finds the sources that the running tests were built from.</summary>
internal static class Checkout
{
    public static string Root
    {
        get
        {
            DirectoryInfo folder = new(AppContext.BaseDirectory);
            while (!File.Exists(Path.Combine(folder.FullName, "ReactiveAco.sln")))
            {
                folder = folder.Parent!;
            }

            return folder.FullName;
        }
    }
}
