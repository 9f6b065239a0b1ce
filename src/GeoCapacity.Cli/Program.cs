using System.Text;
using GeoCapacity.Cli;

// A Chinese Windows console would otherwise lose signs such as ² and µ.
Console.OutputEncoding = new UTF8Encoding(false);
return await CommandLine.RunAsync(args, Console.Out, Console.Error, interactive: !Console.IsErrorRedirected);
