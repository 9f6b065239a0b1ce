namespace GeoCapacity.Tests.Support;

/// <summary>How many rounds the tests that kill programs take. <c>GEOCAPACITY_SOAK</c> asks for many more.</summary>
internal static class Effort
{
    public static int Rounds(int usual, int soak) => Environment.GetEnvironmentVariable("GEOCAPACITY_SOAK") is null ? usual : soak;
}
