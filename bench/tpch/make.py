"""Writes TPC-H's tables, at a scale, and its queries into a folder: make.py SCALE FOLDER."""

import sys
from pathlib import Path

import duckdb
from duckdb_extensions import import_extension

scale, folder = float(sys.argv[1]), Path(sys.argv[2])
connection = duckdb.connect(config={"extension_directory": str(folder / "extensions")})
import_extension("tpch", con=connection)
connection.execute("LOAD tpch")
connection.execute(f"CALL dbgen(sf = {scale})")

for (table,) in connection.execute("SHOW TABLES").fetchall():
    connection.table(table).write_parquet(str(folder / f"{table}.parquet"))
for number, text in connection.execute("FROM tpch_queries()").fetchall():
    (folder / f"q{number}.sql").write_text(text.strip().rstrip(";"))
