package io.github.workscope.mappings.shapes;

import static jakarta.persistence.FetchType.LAZY;

import io.github.workscope.mappings.Hints.Derived;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.GeneratedColumn;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.type.SqlTypes;

/** Basic values, converters, JSON, and columns that the database computes. */
final class Columns {
    private Columns() {}

    public static class Note {
        public String text;
    }

    public static class EqualNote {
        public String text;

        @Override
        public boolean equals(Object other) {
            return other instanceof EqualNote note && Objects.equals(text, note.text);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(text);
        }
    }

    public static class NoteText implements AttributeConverter<Note, String> {
        @Override
        public String convertToDatabaseColumn(Note note) {
            return note == null ? null : note.text;
        }

        @Override
        public Note convertToEntityAttribute(String text) {
            if (text == null) {
                return null;
            }
            Note note = new Note();
            note.text = text;
            return note;
        }
    }

    public static class Commas implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : new ArrayList<>(List.of(text.split(",")));
        }
    }

    /** Gives other text each time, as encryption does. */
    public static class Salted implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String secret) {
            return secret == null ? null : UUID.randomUUID() + ":" + secret;
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text == null ? null : text.substring(text.indexOf(':') + 1);
        }
    }

    interface Basics {
        @Entity
        class Root extends Row {
            int amount;
            Boolean done;
            BigDecimal price;
            LocalDate due;

            @Enumerated(EnumType.STRING)
            Elements.Colour colour;
        }
    }

    interface MutableBasics {
        @Entity
        class Root extends Row {
            Date moment;
            byte[] bytes;
        }
    }

    interface ArrayColumn {
        @Entity
        class Root extends Row {
            String[] words;
        }
    }

    interface LazyColumn {
        @Entity
        class Root extends Row {
            @Basic(fetch = LAZY)
            String story;
        }
    }

    interface ConvertedWithoutEquals {
        @Entity
        class Root extends Row {
            @Convert(converter = NoteText.class)
            Note note;
        }
    }

    interface ConvertedList {
        @Entity
        class Root extends Row {
            @Convert(converter = Commas.class)
            List<String> words;
        }
    }

    interface ConvertedElements {
        @Entity
        class Root extends Row {
            @ElementCollection
            @OrderColumn
            @Convert(converter = NoteText.class)
            List<Note> notes;
        }
    }

    interface Encrypted {
        @Entity
        class Root extends Row {
            @Convert(converter = Salted.class)
            @Column(name = "unstable_secret")
            String secret;
        }
    }

    interface JsonWithoutEquals {
        @Entity
        class Root extends Row {
            @JdbcTypeCode(SqlTypes.JSON)
            Note note;
        }
    }

    interface JsonWithEquals {
        @Entity
        class Root extends Row {
            @JdbcTypeCode(SqlTypes.JSON)
            EqualNote note;
        }
    }

    interface JsonMap {
        @Entity
        class Root extends Row {
            @JdbcTypeCode(SqlTypes.JSON)
            @Column(name = "unstable_key_order")
            Map<String, String> settings;
        }
    }

    interface FormulaColumn {
        @Entity
        class Root extends Row {
            int amount;

            @Derived
            @Formula("amount * 2")
            Integer doubled;
        }
    }

    interface ComputedColumn {
        @Entity
        class Root extends Row {
            int amount;

            @Derived
            @GeneratedColumn("amount * 2")
            Integer doubled;
        }
    }

    interface DefaultColumn {
        @Entity
        @DynamicInsert
        class Root extends Row {
            @Derived
            @Generated
            @ColumnDefault("7")
            @Column(updatable = false)
            Integer seven;
        }
    }

    interface Timestamped {
        @Entity
        class Root extends Row {
            @Derived
            @UpdateTimestamp
            @Column(name = "unstable_time")
            Instant updated;
        }
    }

    interface Transformed {
        @Entity
        class Root extends Row {
            @ColumnTransformer(read = "amount - 1", write = "? + 1")
            Integer amount;
        }
    }
}
