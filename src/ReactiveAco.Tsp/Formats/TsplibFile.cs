using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>Reads TSPLIB files, plain or compressed. The library numbers cities from 0, whatever the file does.</summary>
public static class TsplibFile
{
    /// <summary>Reads a TSP or ATSP instance.</summary>
    /// <exception cref="InstanceFormatException">The file is unreadable, malformed, unsupported or over a limit.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TspInstance Read(string path, ReadLimits? limits = null, CancellationToken cancellationToken = default)
    {
        using InputReader input = InputReader.Open(path, limits ?? ReadLimits.Default, cancellationToken);
        return new InstanceReader(input).Read();
    }

    /// <summary>Reads a TSP or ATSP instance from a stream, which stays open. Errors name it as <paramref name="sourceName"/>.</summary>
    /// <inheritdoc cref="Read(string, ReadLimits?, CancellationToken)" path="/exception"/>
    public static TspInstance Read(
        Stream stream, string sourceName = "input", ReadLimits? limits = null, CancellationToken cancellationToken = default)
    {
        using InputReader input = InputReader.Open(stream, sourceName, limits ?? ReadLimits.Default, cancellationToken);
        return new InstanceReader(input).Read();
    }

    /// <summary>
    /// Reads a tour of an instance: a TSPLIB tour file, the tool's output in either form, or city numbers from 0 or from 1.
    /// </summary>
    /// <exception cref="InstanceFormatException">The file is unreadable, or does not hold each city once.</exception>
    public static int[] ReadTour(TspInstance instance, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        using InputReader input = InputReader.Open(path, ReadLimits.Default, cancellationToken);
        return new TourReader(input, instance.CityCount).Read();
    }

    /// <summary>Reads a tour from a stream, which stays open. Errors name it as <paramref name="sourceName"/>.</summary>
    /// <inheritdoc cref="ReadTour(TspInstance, string, CancellationToken)" path="/exception"/>
    public static int[] ReadTour(
        TspInstance instance, Stream stream, string sourceName = "input", CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        using InputReader input = InputReader.Open(stream, sourceName, ReadLimits.Default, cancellationToken);
        return new TourReader(input, instance.CityCount).Read();
    }
}
