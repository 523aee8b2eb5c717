package io.github.workscope.conflicts;

import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;

@MappedSuperclass
abstract class VersionedRow extends Row {

    @Version
    Long version;
}
