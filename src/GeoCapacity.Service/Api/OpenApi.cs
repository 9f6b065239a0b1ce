using GeoCapacity.Publishing.Products;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace GeoCapacity.Service.Api;

/// <summary>The API's definition, made from its routes.</summary>
internal static class OpenApi
{
    public const string MediaType = "application/vnd.oai.openapi+json;version=3.0";

    private const string Scheme = "key";

    public static void AddTo(IServiceCollection services) =>
        services.AddOpenApi(options =>
            options.AddOperationTransformer(
                (operation, context, _) =>
                {
                    if (context.Description.ActionDescriptor.EndpointMetadata.OfType<NeedsKey>().Any())
                        operation.Security = [new() { [new(Scheme, context.Document)] = [] }];
                    return Task.CompletedTask;
                }
            )
        );

    public static void MapTo(IEndpointRouteBuilder routes) =>
        routes.MapGet("/api", Definition).WithSummary("This definition").Produces(200);

    /// <summary>Lists the statuses with which a route may refuse.</summary>
    public static RouteHandlerBuilder Fails(this RouteHandlerBuilder route, params int[] statuses) =>
        statuses.Aggregate(route, (built, status) => built.Produces<Problem>(status, Problem.MediaType));

    /// <summary>As <see cref="Fails"/>, for a route that needs a key where the service has them.</summary>
    public static RouteHandlerBuilder Guarded(this RouteHandlerBuilder route, params int[] statuses) =>
        route.WithMetadata(new NeedsKey()).Fails([401, .. statuses, 500, 503]);

    private static async Task<IResult> Definition([FromKeyedServices("v1")] IOpenApiDocumentProvider provider, Caller caller)
    {
        var document = await provider.GetOpenApiDocumentAsync(caller.Gone);
        document.Info = new()
        {
            Title = "GeoCapacity",
            Version = Publication.Version,
            Description = Say.Text("api.about").En,
        };
        document.Servers = [new() { Url = caller.Link("").TrimEnd('/') }];
        document.AddComponent<IOpenApiSecurityScheme>(
            Scheme,
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
        );
        return Results.Text(await document.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_0, caller.Gone), MediaType);
    }
}

/// <summary>Marks a route that needs a key.</summary>
internal sealed record NeedsKey;
