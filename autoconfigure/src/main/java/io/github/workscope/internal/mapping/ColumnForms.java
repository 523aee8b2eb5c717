package io.github.workscope.internal.mapping;

import java.util.Objects;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.type.BasicType;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.format.FormatMapper;
import org.jspecify.annotations.Nullable;

/** Turns a basic value into what is sent to its column. */
public final class ColumnForms {

    private ColumnForms() {}

    /** Applies the attribute's converter, and writes JSON and XML as text. */
    @SuppressWarnings("unchecked")
    public static @Nullable Object of(BasicType<?> type, @Nullable Object value, SessionImplementor session) {
        Object converted = type.convertToRelationalValue(value);
        JdbcType column = type.getJdbcType();
        if (converted == null || converted instanceof String || !(column.isJson() || column.isXml())) {
            return converted;
        }
        return mapper(column, session).toString(converted, (JavaType<Object>) type.getJdbcJavaType(), session);
    }

    /** The class of what {@link #of} returns. */
    public static Class<?> classOf(BasicType<?> type) {
        return type.getJdbcType().isJson() || type.getJdbcType().isXml()
                ? String.class
                : type.getJdbcJavaType().getJavaTypeClass();
    }

    /** The reverse of {@link #of}. */
    public static @Nullable Object toValue(BasicType<?> type, @Nullable Object column, SessionImplementor session) {
        JdbcType form = type.getJdbcType();
        boolean document =
                (form.isJson() || form.isXml()) && type.getJdbcJavaType().getJavaTypeClass() != String.class;
        return type.convertToDomainValue(
                document && column instanceof String text
                        ? mapper(form, session).fromString(text, type.getJdbcJavaType(), session)
                        : column);
    }

    /** Copies a document by writing and reading it. Any other value is returned as it is. */
    static Object copy(BasicType<?> type, Object value, SessionImplementor session) {
        JdbcType column = type.getJdbcType();
        return (column.isJson() || column.isXml())
                        && of(type, value, session) instanceof String text
                        && !(value instanceof String)
                ? mapper(column, session).fromString(text, type.getJdbcJavaType(), session)
                : value;
    }

    /** Tells whether two values that are not equal would still be stored alike. */
    static boolean same(BasicType<?> type, Object a, Object b, SessionImplementor session) {
        if (type.getValueConverter() == null
                && !type.getJdbcType().isJson()
                && !type.getJdbcType().isXml()) {
            return false;
        }
        try {
            return Objects.deepEquals(of(type, a, session), of(type, b, session));
        } catch (RuntimeException valueCannotBeStored) {
            // Then it is not the value that was loaded. The save will report why.
            return false;
        }
    }

    private static FormatMapper mapper(JdbcType column, SessionImplementor session) {
        return column.isJson() ? session.getJsonFormatMapper() : session.getXmlFormatMapper();
    }
}
