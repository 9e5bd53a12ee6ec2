using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class ArchiveTests
{
    private const string Costs = "1 1 1 2";

    // "p cnf 2 3 / 1 2 0 / -1 0 / -2 0", packed by the gzip, bzip2, xz and lzma tools.
    private static readonly Dictionary<string, string> Whole = new()
    {
        ["gzip"] = "H4sIAO/BJGsAAytQSM5LUzBSMOYyBJIGXLqGIALEAgBvkz9BGgAAAA==",
        ["bzip2"] = "QlpoOTFBWSZTWcwabV4AAAzZgAAQQAJ4AAkBQAAgACIxRtTT0IBppo5TLZOKOvDEkRJ3RdyRThQkMwabV4A=",
        ["xz"] = "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4AAZABhdADgICGcjvZWTHgzZvQNQ+kJ51/Y5/aTowACRV/psWq3q3gABNBqmv85mH7bzfQEAAAAABFla",
        ["lzma"] = "XQAAgAD//////////wA4CAhnI72Vkx4M2b0DUPpCedf2Of42z5v//7NSAAA=",
    };

    // "h 1 2 0" and "3 -1 0 / 5 -2 0". Any series of them is a whole problem, so only the archive can show a cut.
    private static readonly Dictionary<string, string[]> Streams = new()
    {
        ["gzip"] =
        [
            "H4sIAAAAAAAAA8tQMFQwUjDgAgDQD4r6CAAAAA==",
            "H4sIAAAAAAAAAzNW0DVUMOAyVdA1AlIADA/+sw4AAAA=",
        ],
        ["bzip2"] =
        [
            "QlpoMTFBWSZTWSgHemUAAAPZAAAQQABwAABAIAAwwAhho6B5hdyRThQkCgHemUA=",
            "QlpoMTFBWSZTWb7f+GUAAAZYAAAQQAJ6ACAAMQwIEoB6lnK8CJ4u5IpwoSF9v/DK",
        ],
        ["xz"] =
        [
            "/Td6WFoAAAFpIt42AgAhAQwAAACPmEGcAQAHaCAxIDIgMAoA0A+K+gABHAhEYCrIkEKZDQEAAAAAAVla",
            "/Td6WFoAAAFpIt42AgAhAQwAAACPmEGcAQANMyAtMSAwCjUgLTIgMAoAAAAMD/6zAAEiDgzejGCQQpkNAQAAAAABWVo=",
        ],
        ["lzma"] =
        [
            "XQAABAD//////////wA0CAIiEWQ3TIGNPNP//ydcAAA=",
            "XQAABAD//////////wAZiAH8oq8xvVebgoJ5Fdb///ycgAA=",
        ],
    };

    private static IEnumerable<string> Names => Whole.Keys;

    [TestCaseSource(nameof(Names))]
    public void An_archive_is_recognized_by_its_content(string name) =>
        Assert.That(Files.Costs(CspFile.Read(new Trickle(Convert.FromBase64String(Whole[name])))), Is.EqualTo(Costs));

    [TestCase("H4sIAO/BJGsAAytQSM5LUzBSMOYyBJIGXLqGQAIALMXOXxUAAAA=", "H4sIAO/BJGsAA9M1UjDgAgCPtY+iBQAAAA==")]
    [TestCase(
        "QlpoOTFBWSZTWe2Yer8AAApZgAAQQAJ4AAkBQAAgACGk9JtNT1CAaaaLXEgzFoZIEl/F3JFOFCQ7Zh6vwA==",
        "QlpoOTFBWSZTWRYQDkwAAAFYAAAQQAJQACAAIYaBmgNTcXckU4UJAWEA5MA=")]
    [TestCase(
        "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAUcCBjbmYgMiAzCjEgMiAwCi0xIDAKAAAAAEYfNlBwEicIAAEtFS8LcW0ftvN9AQAAAAAEWVo=",
        "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAELTIgMAoAAAAAeZolC7wX1V0AAR0FuC2Arx+2830BAAAAAARZWg==")]
    public void Archives_joined_end_to_end_are_read_as_one(string first, string second)
    {
        byte[] bytes = [.. Convert.FromBase64String(first), .. Convert.FromBase64String(second)];
        Assert.That(Files.Costs(Files.Read(bytes)), Is.EqualTo(Costs));
    }

    [TestCaseSource(nameof(Names))]
    public void An_archive_cut_anywhere_is_refused(string name)
    {
        byte[] bytes = Convert.FromBase64String(Whole[name]);
        for (int length = 0; length < bytes.Length; length++)
        {
            Assert.Throws<InstanceFormatException>(() => Files.Read(bytes[..length]), $"{length} of {bytes.Length} bytes");
        }
    }

    [TestCaseSource(nameof(Names))]
    public void A_series_of_streams_cut_at_any_byte_is_refused_or_was_cut_between_them(string name)
    {
        Random random = new(5);
        CspReadOptions options = new() { SourceName = "a.wcnf" };
        for (int streams = 1; streams <= 4; streams++)
        {
            List<byte> bytes = [];
            Dictionary<int, int> clausesAtEnds = [];
            for (int stream = 0, clauses = 0; stream < streams; stream++)
            {
                int choice = random.Next(2);
                bytes.AddRange(Convert.FromBase64String(Streams[name][choice]));
                clauses += choice + 1;
                clausesAtEnds[bytes.Count] = clauses;
            }

            for (int length = 0; length <= bytes.Count; length++)
            {
                byte[] cut = [.. bytes[..length]];
                if (clausesAtEnds.TryGetValue(length, out int clauses))
                {
                    CspModel model = Files.Read(cut, options);
                    Assert.That((model.ConstraintCount, model.Source!.Warnings.Count), Is.EqualTo((clauses, 0)));
                }
                else
                {
                    InstanceFormatException? error =
                        Assert.Throws<InstanceFormatException>(() => Files.Read(cut, options), $"{length} of {bytes.Count}");
                    Assert.That(error!.Kind, Is.EqualTo(InstanceErrorKind.Malformed), $"{length} of {bytes.Count}");
                }
            }
        }
    }

    [Test]
    public void Other_data_after_an_archive_gives_a_warning([Values("gzip", "bzip2", "lzma")] string name)
    {
        CspModel model = Files.Read([.. Convert.FromBase64String(Whole[name]), .. "signed"u8]);
        Assert.That(Files.Costs(model), Is.EqualTo(Costs));
        Assert.That(model.Source!.Warnings.Single().Reason, Does.Contain("is ignored"));
    }

    [Test]
    public void An_xz_filter_that_is_not_implemented_is_not_called_damage()
    {
        byte[] delta = Convert.FromBase64String("/Td6WFoAAAFpIt42AgEDAQAhAQwD2aYTAQAHaLgR7xLuENoA0A+K+gABHAhEYCrIkEKZDQEAAAAAAVla");
        Assert.That(Assert.Throws<InstanceFormatException>(() => Files.Read(delta))!.Kind, Is.EqualTo(InstanceErrorKind.Unsupported));
    }

    [Test]
    public void A_tar_archive_is_refused_by_name([Values(TarEntryFormat.Gnu, TarEntryFormat.Pax)] TarEntryFormat format,
        [Values] bool isCompressed)
    {
        using MemoryStream tar = new();
        using (TarWriter writer = new(tar, format))
        {
            GnuTarEntry entry = new(TarEntryType.RegularFile, "a.cnf");
            writer.WriteEntry(format == TarEntryFormat.Gnu ? entry : new PaxTarEntry(entry));
        }

        byte[] bytes = isCompressed ? Gzip(tar.ToArray()) : tar.ToArray();
        Assert.That(Assert.Throws<InstanceFormatException>(() => Files.Read(bytes))!.Reason, Does.StartWith("tar archives"));
    }

    [Test]
    public void Data_compressed_twice_is_refused_by_name() =>
        Assert.That(Assert.Throws<InstanceFormatException>(() => Files.Read(Gzip(Convert.FromBase64String(Whole["xz"]))))!.Reason,
            Does.Contain("twice"));

    [Test]
    public void A_spreadsheet_is_refused_by_name() =>
        Assert.That(Files.Refusal("PK\u0003\u0004rest", new CspReadOptions { SourceName = "a.xlsx" }).Reason,
            Does.Contain("save it as CSV"));

    [TestCaseSource(nameof(Names))]
    public void A_flipped_bit_never_changes_the_problem(string name)
    {
        for (int bit = 0; bit < 8 * Convert.FromBase64String(Whole[name]).Length; bit += 3)
        {
            byte[] bytes = Convert.FromBase64String(Whole[name]);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            try
            {
                Assert.That(Files.Costs(Files.Read(bytes)), Is.EqualTo(Costs), $"bit {bit}");
            }
            catch (InstanceFormatException error)
            {
                Assert.That(error.Reason, Is.Not.Empty);
            }
        }
    }

    [Test]
    public void Another_kind_of_archive_is_refused_by_name() =>
        Files.AssertRefused("PK\u0003\u0004rest", InstanceErrorKind.Unsupported, "zip", 0);

    [Test]
    public void A_stream_that_gives_one_byte_at_a_time_reads_the_same([ValueSource(typeof(Samples), nameof(Samples.Names))] string name) =>
        Assert.That(
            Files.Costs(CspFile.Read(new Trickle(Encoding.UTF8.GetBytes(Samples.ByName[name])))),
            Is.EqualTo(Files.Costs(Files.Read(Samples.ByName[name]))));

    private static byte[] Gzip(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Behaves like a slow pipe.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(1, buffer.Length)]);
    }
}
