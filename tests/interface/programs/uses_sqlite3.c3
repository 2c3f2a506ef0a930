module app @link("sqlite3");
import sqlite3, stdio;

fn int show_row(void* data, int count, char** values, char** names)
{
    stdio::printf("%d %s=%s\n", count, names[0], values[0]);
    return 0;
}

fn void triple(Sqlite3_context* context, int count, Sqlite3_value** values)
{
    sqlite3::sqlite3_result_int64(context, sqlite3::sqlite3_value_int64(values[0]) * 3);
}

fn int main()
{
    Sqlite3* database;
    if (sqlite3::sqlite3_open(":memory:", &database) != sqlite3::SQLITE_OK) return 1;
    defer sqlite3::sqlite3_close(database);
    int flags = sqlite3::SQLITE_UTF8 | sqlite3::SQLITE_DETERMINISTIC;
    sqlite3::sqlite3_create_function(database, "triple", 1, flags, null, &triple, null, null);
    sqlite3::sqlite3_exec(database, "create table stock (name, count)", null, null, null);

    Sqlite3_stmt* insert;
    sqlite3::sqlite3_prepare_v2(database, "insert into stock values (?, ?)", -1, &insert, null);
    sqlite3::sqlite3_bind_text(insert, 1, "pears", -1, sqlite3::SQLITE_TRANSIENT);
    sqlite3::sqlite3_bind_int(insert, 2, 14);
    stdio::printf("%d\n", sqlite3::sqlite3_step(insert) == sqlite3::SQLITE_DONE);
    sqlite3::sqlite3_finalize(insert);

    sqlite3::sqlite3_exec(database, "select name || triple(count) as row from stock", &show_row, null, null);
    sqlite3::sqlite3_exec(database, "select * from nothing_here", null, null, null);
    stdio::printf("%s\n", sqlite3::sqlite3_errmsg(database));
    return 0;
}
