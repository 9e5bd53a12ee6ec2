using Orleans.Storage;

namespace ReactiveAco.Orleans;

/// <summary>Why a write failed. Storage that answers reads meanwhile has refused it; otherwise it is out of reach.</summary>
internal sealed record WriteFailure(string Reason, bool IsRefusal);

/// <summary>One entry of grain storage, whose writes are tried again. It takes one write at a time.</summary>
internal sealed class StoredEntry(IPersistentState<StoredBytes> state, string name, TimeSpan firstPause)
{
    // Pauses double. An entry that storage has taken before is more likely to meet a passing fault than a limit.
    private const int AttemptsIfNew = 3;
    private const int AttemptsIfPresent = 7;

    private Task _writing = Task.CompletedTask;

    /// <summary>Reads the entry afresh, and keeps no copy.</summary>
    public async Task<byte[]> ReadAsync()
    {
        await state.ReadStateAsync();
        byte[] data = state.State.Read();
        DropCopy();
        return data;
    }

    public void DropCopy() => state.State = new StoredBytes();

    /// <summary>Null if it is stored.</summary>
    /// <exception cref="InconsistentStateException">The entry has changed since it was read.</exception>
    public Task<WriteFailure?> TryWriteAsync(StoredBytes content)
    {
        Task<WriteFailure?> writing = KeepWriting(content);
        _writing = writing;
        return writing;
    }

    public async Task DeleteAsync()
    {
        await _writing.Settled();

        // A write that seemed to fail may have landed. And some providers answer the clearing of no entry with an empty one.
        await state.ReadStateAsync();
        if (state.RecordExists)
        {
            await state.ClearStateAsync();
        }
    }

    private async Task<WriteFailure?> KeepWriting(StoredBytes content)
    {
        int attempts = state.RecordExists ? AttemptsIfPresent : AttemptsIfNew;
        for (int attempt = 1; ; attempt++)
        {
            string cause;
            try
            {
                state.State = content;
                await state.WriteStateAsync();
                return null;
            }
            catch (Exception exception) when (exception is not InconsistentStateException)
            {
                cause = exception.GetBaseException().Message.TrimEnd('.') + ".";
            }

            // The last pause only comes before the test for reads.
            int doublings = attempt == attempts ? 0 : attempt - 1;
            await Task.Delay(firstPause * Math.Pow(2, doublings));
            if (!await AnswersReads())
            {
                return new WriteFailure($"Storage could not be reached for {name}: {cause}", IsRefusal: false);
            }

            if (attempt == attempts)
            {
                string reason = FormattableString.Invariant($"Storage refused {name} of {content.Data.Length:N0} bytes: {cause}");
                return new WriteFailure(reason, IsRefusal: true);
            }
        }
    }

    private async Task<bool> AnswersReads()
    {
        string? known = state.Etag;
        try
        {
            await state.ReadStateAsync();
        }
        catch (OrleansException)
        {
            return false;
        }

        // Reading takes on the present tag, which must not license a write over another activation's.
        return state.Etag == known ? true : throw new InconsistentStateException($"Storage holds a newer version of {name}.");
    }
}
