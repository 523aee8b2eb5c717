package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import javax.sql.DataSource;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSessionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mybatis.spring.SqlSessionFactoryBean;
import org.mybatis.spring.SqlSessionTemplate;

class MyBatisTest extends SqlLibraryContract {

    private SqlSessionFactory sessions;
    private BookMapper mapper;

    @BeforeEach
    void createMapper() throws Exception {
        SqlSessionFactoryBean factory = new SqlSessionFactoryBean();
        factory.setDataSource(bean(DataSource.class));
        sessions = factory.getObject();
        sessions.getConfiguration().addMapper(BookMapper.class);
        mapper = mapper(ExecutorType.SIMPLE);
    }

    private BookMapper mapper(ExecutorType executor) {
        return new SqlSessionTemplate(sessions, executor).getMapper(BookMapper.class);
    }

    @Override
    String title(String book) {
        return mapper.title(book);
    }

    @Override
    void rename(String book, String title) {
        mapper.rename(book, title);
    }

    @Override
    void lock(String book) {
        mapper.lock(book);
    }

    @ParameterizedTest
    @EnumSource
    void aBatchIsSentWhenItsTransactionCommits(Transaction transaction) {
        in(transaction, () -> mapper(ExecutorType.BATCH).rename(id, "batched"));

        assertThat(storedTitle()).isEqualTo("batched");
    }

    @Test
    void aBatchOutsideASaveIsRefusedAndNotDropped() {
        assertNeedsASave(() -> mapper(ExecutorType.BATCH).rename(id, "batched"));
        save();

        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aReusedStatementDoesNotOutliveItsConnection() {
        BookMapper reusing = mapper(ExecutorType.REUSE);
        assertThat(onScreen(() -> reusing.title(id))).isEqualTo("loaded");
        theyRename("theirs");

        assertThat(onScreen(() -> reusing.title(id))).isEqualTo("theirs");
    }

    @Test
    void aWriteMappedAsASelectIsRefusedOutsideASave() {
        assertNeedsASave(() -> mapper.renameReturning(id, "refused"));

        assertThat(storedTitle()).isEqualTo("loaded");
    }

    interface BookMapper {

        @Select("select title from book where id = #{id}")
        String title(String id);

        @Select("select title from book where id = #{id} for update")
        String lock(String id);

        @Update("update book set title = #{title} where id = #{id}")
        void rename(String id, String title);

        @Select("update book set title = #{title} where id = #{id} returning title")
        String renameReturning(String id, String title);
    }
}
