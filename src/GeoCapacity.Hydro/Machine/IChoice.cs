namespace GeoCapacity.Hydro.Machine;

/// <summary>A choice that the JIT makes, leaving no branch in the kernel.</summary>
internal interface IChoice
{
    static abstract bool Yes { get; }
}

internal readonly struct Yes : IChoice
{
    static bool IChoice.Yes => true;
}

internal readonly struct No : IChoice
{
    static bool IChoice.Yes => false;
}
