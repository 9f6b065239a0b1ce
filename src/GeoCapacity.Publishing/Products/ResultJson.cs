using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace GeoCapacity.Publishing.Products;

/// <summary>The JSON that scripts read: keys in snake case, text in one language, and null for a number that is not known.</summary>
internal static class ResultJson
{
    private static readonly JsonSerializerOptions[] Options = Array.ConvertAll(
        Enum.GetValues<Language>(),
        language => new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            Converters =
            {
                new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
                new Written<Text>((writer, text) => writer.WriteStringValue(text.In(language))),
                new Written<double>(
                    (writer, number) =>
                    {
                        if (double.IsFinite(number))
                            writer.WriteNumberValue(number);
                        else
                            writer.WriteNullValue();
                    }
                ),
            },
        }
    );

    public static string Of(object value, Language language) => JsonSerializer.Serialize(value, Options[(int)language]);

    public static object Describe(Finding finding) =>
        new
        {
            finding.Severity,
            Code = finding.Text.Key,
            Message = finding.Describe(),
        };

    private sealed class Written<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
