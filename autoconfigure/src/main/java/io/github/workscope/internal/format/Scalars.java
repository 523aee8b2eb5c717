package io.github.workscope.internal.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The JDK's value types, as text that reads back exactly. They do not go through an object mapper, whose defaults round some of
 * them and have changed between releases.
 */
final class Scalars {

    private static final int LONGEST_NUMBER = 10_000;

    private static final Map<Class<?>, Scalar<?>> KNOWN = Stream.<Scalar<?>>of(
                    new Scalar<>(String.class, text -> text),
                    new Scalar<>(
                            Boolean.class,
                            text -> (text.equals("true") || text.equals("false")) ? text.equals("true") : null),
                    new Scalar<>(Character.class, text -> text.length() == 1 ? text.charAt(0) : null),
                    new Scalar<>(Byte.class, Byte::valueOf),
                    new Scalar<>(Short.class, Short::valueOf),
                    new Scalar<>(Integer.class, Integer::valueOf),
                    new Scalar<>(Long.class, Long::valueOf),
                    new Scalar<>(Float.class, Float::valueOf),
                    new Scalar<>(Double.class, Double::valueOf),
                    new Scalar<>(
                            BigInteger.class,
                            number -> bounded(number.toString()),
                            text -> new BigInteger(bounded(text))),
                    new Scalar<>(
                            BigDecimal.class,
                            number -> bounded(number.toString()),
                            text -> new BigDecimal(bounded(text))),
                    new Scalar<>(UUID.class, UUID::fromString),
                    new Scalar<>(URI.class, URI::create),
                    new Scalar<>(Currency.class, Currency::getInstance),
                    new Scalar<>(Locale.class, Locale::toLanguageTag, Locale::forLanguageTag),
                    new Scalar<>(Instant.class, Instant::parse),
                    new Scalar<>(LocalDate.class, LocalDate::parse),
                    new Scalar<>(LocalTime.class, LocalTime::parse),
                    new Scalar<>(LocalDateTime.class, LocalDateTime::parse),
                    new Scalar<>(OffsetTime.class, OffsetTime::parse),
                    new Scalar<>(OffsetDateTime.class, OffsetDateTime::parse),
                    new Scalar<>(ZonedDateTime.class, ZonedDateTime::parse),
                    new Scalar<>(Year.class, text -> Year.of(Integer.parseInt(text))),
                    new Scalar<>(YearMonth.class, YearMonth::parse),
                    new Scalar<>(MonthDay.class, MonthDay::parse),
                    new Scalar<>(Duration.class, Duration::parse),
                    new Scalar<>(Period.class, Period::parse),
                    new Scalar<>(ZoneId.class, ZoneId::of),
                    new Scalar<>(ZoneOffset.class, ZoneOffset::of),
                    new Scalar<>(TimeZone.class, TimeZone::getID, TimeZone::getTimeZone),
                    new Scalar<>(
                            Calendar.class,
                            calendar -> ZonedDateTime.ofInstant(
                                            calendar.toInstant(),
                                            calendar.getTimeZone().toZoneId())
                                    .toString(),
                            text -> GregorianCalendar.from(ZonedDateTime.parse(text))),
                    new Scalar<>(Date.class, Scalars::writeDate, Scalars::readDate),
                    new Scalar<>(char[].class, String::valueOf, String::toCharArray),
                    new Scalar<>(
                            byte[].class,
                            Base64.getEncoder()::encodeToString,
                            text -> Base64.getDecoder().decode(text)))
            .collect(Collectors.toUnmodifiableMap(Scalar::type, scalar -> scalar));

    private Scalars() {}

    static boolean includes(Class<?> type) {
        return type.isEnum() || KNOWN.containsKey(family(type));
    }

    static String write(Object value, Class<?> type) {
        return value instanceof Enum<?> constant
                ? constant.name()
                : Objects.requireNonNull(KNOWN.get(family(type))).write(value);
    }

    static Object read(String text, Class<?> type) {
        Object value = type.isEnum()
                ? Arrays.stream(type.getEnumConstants())
                        .filter(constant -> ((Enum<?>) constant).name().equals(text))
                        .findFirst()
                        .orElse(null)
                : Objects.requireNonNull(KNOWN.get(family(type))).parse.apply(text);
        if (value == null || !ClassUtils.isAssignableValue(type, value)) {
            throw new UnfitException("a value is no " + type.getSimpleName());
        }
        return value;
    }

    private static Class<?> family(Class<?> type) {
        return Date.class.isAssignableFrom(type) ? Date.class : ClassUtils.resolvePrimitiveIfNecessary(type);
    }

    /** Parsing a number takes time that grows faster than its length. */
    private static String bounded(String number) {
        if (number.length() > LONGEST_NUMBER) {
            throw new UnfitException("a number has more than " + LONGEST_NUMBER + " digits");
        }
        return number;
    }

    /** A field that is declared as a date often holds one of JDBC's subclasses, which are not equal to it. */
    @SuppressWarnings("JavaUtilDate")
    private static String writeDate(Date date) {
        if (date instanceof java.sql.Timestamp timestamp) {
            return "timestamp " + timestamp.toInstant();
        }
        String kind = date instanceof java.sql.Date ? "day " : date instanceof java.sql.Time ? "time " : "date ";
        return kind + Instant.ofEpochMilli(date.getTime());
    }

    private static @Nullable Date readDate(String text) {
        Instant instant = Instant.parse(text.substring(text.indexOf(' ') + 1));
        return switch (text.substring(0, text.indexOf(' '))) {
            case "timestamp" -> java.sql.Timestamp.from(instant);
            case "day" -> new java.sql.Date(instant.toEpochMilli());
            case "time" -> new java.sql.Time(instant.toEpochMilli());
            case "date" -> Date.from(instant);
            default -> null;
        };
    }

    private record Scalar<T>(Class<T> type, Function<T, String> format, Function<String, @Nullable T> parse) {

        Scalar(Class<T> type, Function<String, @Nullable T> parse) {
            this(type, Object::toString, parse);
        }

        String write(Object value) {
            return format.apply(type.cast(value));
        }
    }
}
