package io.github.workscope.conflicts;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** Entities whose values are converted, embedded, or kept in element collections. */
final class Values {

    private Values() {}

    /** Has no {@code equals}. */
    public static class Settings {
        public String theme = "light";
    }

    static class SettingsConverter implements AttributeConverter<Settings, String> {
        @Override
        public String convertToDatabaseColumn(Settings settings) {
            return settings.theme;
        }

        @Override
        public Settings convertToEntityAttribute(String column) {
            Settings settings = new Settings();
            settings.theme = column;
            return settings;
        }
    }

    @Entity(name = "JsonProfile")
    static class JsonProfile extends Row {
        @JdbcTypeCode(SqlTypes.JSON)
        Settings settings = new Settings();
    }

    @Entity(name = "ConvertedProfile")
    static class ConvertedProfile extends Row {
        @Convert(converter = SettingsConverter.class)
        Settings settings = new Settings();
    }

    @Entity(name = "VersionedJsonProfile")
    static class VersionedJsonProfile extends VersionedRow {
        @JdbcTypeCode(SqlTypes.JSON)
        Settings settings = new Settings();
    }

    @Entity(name = "VersionedConvertedProfile")
    static class VersionedConvertedProfile extends VersionedRow {
        @Convert(converter = SettingsConverter.class)
        Settings settings = new Settings();
    }

    /** Gives new text for the same value each time, as encryption does. */
    static class SaltingConverter implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return UUID.randomUUID() + ":" + value;
        }

        @Override
        public String convertToEntityAttribute(String column) {
            return column.substring(column.indexOf(':') + 1);
        }
    }

    @Entity(name = "Vault")
    static class Vault extends Row {
        @Convert(converter = SaltingConverter.class)
        String secret = "secret";
    }

    /** Has no {@code equals}. */
    @Embeddable
    static class Phone {
        String digits;

        static Phone of(String digits) {
            Phone phone = new Phone();
            phone.digits = digits;
            return phone;
        }
    }

    @Entity(name = "Person")
    static class Person extends Row {
        @ElementCollection
        Set<String> words = new HashSet<>();

        @ElementCollection
        List<String> remarks = new ArrayList<>();

        @ElementCollection
        Set<Phone> phones = new HashSet<>();
    }

    @Embeddable
    static class Size {
        @Column(nullable = true)
        int width;

        @Column(nullable = true)
        int height;

        static Size of(int width, int height) {
            Size size = new Size();
            size.width = width;
            size.height = height;
            return size;
        }
    }

    @Embeddable
    record Span(int low, int high) {
        Span {
            if (low > high) {
                throw new IllegalArgumentException("A span cannot end before it begins");
            }
        }
    }

    @Entity(name = "Picture")
    static class Picture extends Row {
        @Embedded
        Size size;
    }

    @Entity(name = "Booking")
    static class Booking extends Row {
        @Embedded
        Span span;
    }

    static class WordsConverter implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String column) {
            return new ArrayList<>(List.of(column.split(",")));
        }
    }

    /** Hibernate reads its words through a getter that returns an unmodifiable view. */
    @Entity(name = "Glossary")
    static class Glossary extends Row {
        @Transient
        List<String> held = new ArrayList<>(List.of("a"));

        @Access(AccessType.PROPERTY)
        @Convert(converter = WordsConverter.class)
        List<String> getWords() {
            return Collections.unmodifiableList(held);
        }

        void setWords(List<String> words) {
            held = words;
        }
    }

    /** Like {@link Glossary}, with an element collection. */
    @Entity(name = "Lexicon")
    static class Lexicon extends Row {
        @Transient
        Set<String> held;

        static Lexicon of(String word) {
            Lexicon lexicon = new Lexicon();
            lexicon.held = new HashSet<>(Set.of(word));
            return lexicon;
        }

        @Access(AccessType.PROPERTY)
        @ElementCollection
        Set<String> getWords() {
            return held == null ? null : Collections.unmodifiableSet(held);
        }

        void setWords(Set<String> words) {
            held = words;
        }
    }
}
