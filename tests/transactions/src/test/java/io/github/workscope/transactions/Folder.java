package io.github.workscope.transactions;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.hibernate.annotations.TenantId;

/** A tenant's row with lazy children, in two mappings of the same tables. It has no version, so a save reads it again. */
interface Folder {

    List<Class<?>> FILTERED = List.of(FilteredFolder.class, FilteredNote.class);
    List<Class<?>> WITH_TENANT_ID = List.of(TenantFolder.class, TenantNote.class);

    String name();

    void rename(String newName);

    List<String> notes();

    /** Its filter does nothing until someone enables it. */
    @Entity(name = "Folder")
    @FilterDef(
            name = "tenant",
            defaultCondition = "tenant = :tenant",
            parameters = @ParamDef(name = "tenant", type = String.class),
            applyToLoadByKey = true)
    @Filter(name = "tenant")
    class FilteredFolder implements Folder {
        @Id
        Long id;

        String tenant;
        String name;

        @OneToMany(mappedBy = "folder")
        @Filter(name = "tenant")
        List<FilteredNote> notes;

        @Override
        public String name() {
            return name;
        }

        @Override
        public void rename(String newName) {
            name = newName;
        }

        @Override
        public List<String> notes() {
            return notes.stream().map(note -> note.name).sorted().toList();
        }
    }

    @Entity(name = "Note")
    @Filter(name = "tenant")
    class FilteredNote {
        @Id
        Long id;

        String tenant;
        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        FilteredFolder folder;
    }

    @Entity(name = "Folder")
    class TenantFolder implements Folder {
        @Id
        Long id;

        @TenantId
        String tenant;

        String name;

        @OneToMany(mappedBy = "folder")
        List<TenantNote> notes;

        @Override
        public String name() {
            return name;
        }

        @Override
        public void rename(String newName) {
            name = newName;
        }

        @Override
        public List<String> notes() {
            return notes.stream().map(note -> note.name).sorted().toList();
        }
    }

    @Entity(name = "Note")
    class TenantNote {
        @Id
        Long id;

        @TenantId
        String tenant;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        TenantFolder folder;
    }
}
