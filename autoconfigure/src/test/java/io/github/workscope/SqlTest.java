package io.github.workscope;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.internal.sql.Sql;
import io.github.workscope.internal.vendor.Vendor;
import io.github.workscope.internal.vendor.Vendors;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.hibernate.dialect.MariaDBDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlTest {

    private static final Vendor POSTGRES = Vendors.of(new PostgreSQLDialect());
    private static final Vendor MARIADB = Vendors.of(new MariaDBDialect());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        QUERY           | (select 1) union (select 2)
        QUERY           | /* delete from t */ SELECT 'for update', "into", t.update, 1 as into from t -- for share
        QUERY           | select 'it''s; delete from t', E'\\'; delete from t', $x$; delete from t $x$
        QUERY           | /* a /* nested */ delete from t */ select substring(a from 1 for 2) from t
        QUERY           | with x as (select 1) select * from x where a = :into
        QUERY           | call next value for ids
        SETTING         | select set_config('app.tenant', ?, true)
        SETTING         | SET LOCAL app.tenant TO 'a'
        UNNAMED_SETTING | select set_config(?, ?, true)
            UNNAMED_SETTING | select app.set_tenant(?)
        LOCK            | select * from t FOR /* really */ Update skip locked
        LOCK            | with x as (select * from t for no key update) select * from x
        LOCK            | select * from t for key share
        LOCK            | select pg_catalog.PG_TRY_ADVISORY_XACT_LOCK (1)
        WRITE           | /* select */ Truncate t
        WRITE           | with gone as (delete from t returning *) select * from gone
        WRITE           | with x as (select 1) update s.t a set b = 1
        WRITE           | with x as (insert into t values (1) returning *) select 1
        WRITE           | select 'a\\'; drop table t
        WRITE           | select * into copy from t
        WRITE           | select setval('ids', 1)
        WRITE           | {? = call f()}
        WRITE           | set search_path = other
        """)
    void statementIsRecognisedPastCommentsLiteralsAndLetterCase(Sql.Kind kind, String sql) {
        assertThat(new Sql(sql, POSTGRES).kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        QUERY | select 'a\\'; drop table t', `into`, insert('abc', 1, 1, 'x') # for update
        LOCK  | select * from t lock in share mode
        LOCK  | select * from t /*!50000 for update */
        LOCK  | select get_lock('a', 1)
        WRITE | replace t values (1)
        """)
    void mariaDbHasEscapesAndCommentsOfItsOwn(Sql.Kind kind, String sql) {
        assertThat(new Sql(sql, MARIADB).kind()).isEqualTo(kind);
    }

    @Test
    void settingsAreNamed() {
        assertThat(new Sql(
                                "set local role clerk; set local time zone 'UTC'; select set_config('app.user', 'x', true)",
                                POSTGRES)
                        .settings())
                .containsExactly("role", "timezone", "app.user");
    }

    @Test
    void unfinishedTextOfAnyKindIsReadToItsEnd() {
        Random random = new Random(1);
        List<String> pieces = List.of(
                "'",
                "\"",
                "`",
                "\\",
                "$",
                "$a$",
                "/*",
                "*/",
                "/*!",
                "--",
                "#",
                "\n",
                "e",
                "set local ",
                "set_config(",
                " ");
        for (int i = 0; i < 5_000; i++) {
            String sql = "delete "
                    + random.ints(6, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            assertThat(List.of(new Sql(sql, POSTGRES).kind(), new Sql(sql, MARIADB).kind()))
                    .as(sql)
                    .containsOnly(Sql.Kind.WRITE);
        }
    }
}
