using static GeoCapacity.IO.Writing.GeoPackageTable;

namespace GeoCapacity.IO.Writing;

/// <summary>The tables and triggers that GeoPackage 1.3 prescribes, and QGIS's table of styles.</summary>
internal static class GeoPackageSchema
{
    public const string Core = """
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10300;
        CREATE TABLE gpkg_spatial_ref_sys (
          srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
          organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE gpkg_contents (
          table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
          last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (
          table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
          geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
          z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
        CREATE TABLE gpkg_extensions (
          table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
          UNIQUE (table_name, column_name, extension_name));
        CREATE TABLE layer_styles (
          id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT,
          f_geometry_column TEXT, styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
          owner TEXT, ui TEXT, update_time DATETIME);
        INSERT INTO gpkg_spatial_ref_sys VALUES
          ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
          ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
            || 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
        """;

    public static string IndexOf(GeoPackageTable table) => $"rtree_{table.Name}_{table.Shape}";

    /// <summary>
    /// The triggers that keep the index true when a GIS edits the table. They call functions that plain SQLite lacks, so they are
    /// created after the rows are in.
    /// </summary>
    public static string IndexTriggers(GeoPackageTable table)
    {
        string name = Quote(table.Name), index = Quote(IndexOf(table)), key = Quote(table.Key), shape = Quote(table.Shape);
        var present = $"(NEW.{shape} NOT NULL AND NOT ST_IsEmpty(NEW.{shape}))";
        var absent = $"(NEW.{shape} IS NULL OR ST_IsEmpty(NEW.{shape}))";
        string sameKey = $"OLD.{key} = NEW.{key}", newKey = $"OLD.{key} != NEW.{key}";
        var remove = $"DELETE FROM {index} WHERE id = OLD.{key};";
        var add = $"INSERT OR REPLACE INTO {index} VALUES "
            + $"(NEW.{key}, ST_MinX(NEW.{shape}), ST_MaxX(NEW.{shape}), ST_MinY(NEW.{shape}), ST_MaxY(NEW.{shape}));";
        string Trigger(string suffix, string change, string condition, string action) =>
            $"CREATE TRIGGER {Quote($"{IndexOf(table)}_{suffix}")} AFTER {change} ON {name} WHEN {condition} BEGIN {action} END;";

        return Trigger("insert", "INSERT", present, add)
            + Trigger("update1", $"UPDATE OF {shape}", $"{sameKey} AND {present}", add)
            + Trigger("update2", $"UPDATE OF {shape}", $"{sameKey} AND {absent}", remove)
            + Trigger("update3", "UPDATE", $"{newKey} AND {present}", remove + add)
            + Trigger("update4", "UPDATE", $"{newKey} AND {absent}", $"DELETE FROM {index} WHERE id IN (OLD.{key}, NEW.{key});")
            + Trigger("delete", "DELETE", $"OLD.{shape} NOT NULL", remove);
    }
}
