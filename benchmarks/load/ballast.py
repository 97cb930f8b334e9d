"""Filling a database quickly, by copying its houses row for row."""

from contextlib import closing

from .stack import Stack

TABLES = ["houses_house", "houses_member", "houses_round", "houses_bid", "houses_change", "houses_event"]
UNIQUE_TEXT = {"public_id", "join_token", "organiser_digest", "token_digest"}


def multiply(stack: Stack, times: int) -> None:
    """Leave `times` as many houses, each with its members, round, bids, result and events."""
    with closing(stack.connect()) as database:
        stride = max(database.execute(f"SELECT max(id) FROM {table}").fetchone()[0] for table in TABLES)
        if stack.production:
            database.execute("SET session_replication_role = replica")  # no foreign-key check for each row
        for table in TABLES:
            columns = [column[0] for column in database.execute(f"SELECT * FROM {table} LIMIT 0").description]
            database.execute(
                f"INSERT INTO {table} WITH RECURSIVE copies(n) AS "
                f"(SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < {times - 1}) "
                f"SELECT {', '.join(_copied(column, stride) for column in columns)} FROM copies CROSS JOIN {table}"
            )
            if stack.production:
                database.execute(f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}")
        # What autovacuum and the checkpointer would have done long ago, had the rows come one by one.
        for statement in ["VACUUM ANALYZE", "CHECKPOINT"] if stack.production else ["PRAGMA wal_checkpoint(TRUNCATE)"]:
            database.execute(statement)


def database_bytes(stack: Stack) -> int:
    if stack.production:
        return stack.sql("SELECT pg_database_size(current_database())")[0][0]
    return stack.sql("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")[0][0]


def _copied(column: str, stride: int) -> str:
    if column in UNIQUE_TEXT:
        return f"substr({column}, 1, length({column}) - 6) || (100000 + n)"
    if column == "id" or column.endswith("_id"):
        return f"{column} + n * {stride}"
    return f'"{column}"'
