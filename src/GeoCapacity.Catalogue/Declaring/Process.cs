namespace GeoCapacity.Catalogue.Declaring;

/// <summary>
/// Something that can be calculated. Its id is its class's name in kebab case, its inputs are its settings, its outputs are the
/// properties of what it returns, and its title is the phrase <c>process.&lt;class&gt;</c>. No front end knows one by name.
/// </summary>
internal abstract class Process : Section
{
    public abstract object Execute(Findings findings, RunOptions options);
}

/// <inheritdoc/>
internal abstract class Process<TOutputs> : Process
    where TOutputs : notnull
{
    public sealed override object Execute(Findings findings, RunOptions options) => Run(findings, options);

    protected abstract TOutputs Run(Findings findings, RunOptions options);
}

/// <summary>A process that may take minutes, so that a service never keeps a caller waiting for it.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class LengthyAttribute : Attribute;

/// <summary>The clause of the standard that a process carries out.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ClauseAttribute(string english, string chinese) : Attribute
{
    public string English { get; } = english;

    public string Chinese { get; } = chinese;

    public Text Text => new(English, Chinese);
}
