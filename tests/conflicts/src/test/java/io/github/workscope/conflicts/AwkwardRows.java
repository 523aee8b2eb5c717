package io.github.workscope.conflicts;

import io.github.workscope.conflicts.Basics.Counter;
import io.github.workscope.conflicts.Basics.Note;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;

/** Unversioned entities whose rows are hard to lock or to read again. */
final class AwkwardRows {

    private AwkwardRows() {}

    @Entity(name = "Bookmark")
    static class Bookmark extends Row {
        @Any
        @AnyKeyJavaClass(Long.class)
        @AnyDiscriminatorValue(discriminator = "note", entity = Note.class)
        @AnyDiscriminatorValue(discriminator = "counter", entity = Counter.class)
        @Column(name = "target_type")
        @JoinColumn(name = "target_id")
        Object target;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Vehicle extends Row {}

    @Entity(name = "Truck")
    static class Truck extends Vehicle {}

    @Entity(name = "Draft")
    @FilterDef(name = Draft.FILTER, defaultCondition = "hidden = 0", autoEnabled = true, applyToLoadByKey = true)
    @Filter(name = Draft.FILTER)
    static class Draft extends Row {
        static final String FILTER = "visible";

        int hidden = 1;
    }
}
