namespace GeoCapacity;

/// <summary>How far a study's models have been shown to agree with observations. Each is worse than the one before.</summary>
public enum StandingStatus
{
    /// <summary>They keep the guide's tolerances at enough stations that calibration did not use.</summary>
    Verified,

    /// <summary>What was compared agrees, but it is less than the guide asks for.</summary>
    Provisional,

    /// <summary>They fail a tolerance, or no pollutant was compared at all.</summary>
    Unverified,
}

/// <summary>Whether the models may be used to predict, which the guide allows only once they are verified (§11.2 a).</summary>
public sealed class ModelStanding
{
    internal ModelStanding(StandingStatus status, params IReadOnlyList<Text> reasons) => (Status, Reasons) = (status, reasons);

    public StandingStatus Status { get; }

    /// <summary>Why it is short of verified, the gravest first. None if it is verified.</summary>
    public IReadOnlyList<Text> Reasons { get; }

    /// <summary>For a run without the tide model, whose predictions, if it has any, are by formulas.</summary>
    internal static ModelStanding WithoutModel { get; } = new(StandingStatus.Unverified, Domains.Say.Text("standing.no_model"));

    /// <summary>A few words to stand beside a verdict; null if it is verified.</summary>
    internal Text? Caveat => Status == StandingStatus.Verified ? null : Domains.Say.Text($"standing.caveat_{Setting.Snake(Status)}");

    /// <summary>A sentence on what that means; null if it is verified.</summary>
    internal Text? Warning => Caveat is null ? null : Domains.Say.Text($"standing.warning_{Setting.Snake(Status)}");

    /// <summary>The warning with its reasons.</summary>
    internal Text? Caution =>
        Warning is null ? null : Reasons.Aggregate(Warning, (all, next) => Domains.Say.Text("standing.then", all, next));

    internal Text Beside(Text verdict) => Caveat is null ? verdict : Domains.Say.Text("standing.beside", verdict, Caveat);
}
