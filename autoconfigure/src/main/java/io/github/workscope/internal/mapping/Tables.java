package io.github.workscope.internal.mapping;

import java.util.Collections;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.SelectableConsumer;

/** The names of mapped tables as SQL text is compared with them: in lower case, without quotes or schema. */
public final class Tables {

    private Tables() {}

    /** Returns that form of a name. */
    public static String plain(String table) {
        String unquoted = table.replace("\"", "").replace("`", "");
        return unquoted.substring(unquoted.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** Lists the tables that Hibernate writes. An immutable class is left out, because it is often mapped to a view. */
    public static Set<String> written(SessionFactoryImplementor factory) {
        Set<String> tables = new HashSet<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(entity -> {
            if (entity.isMutable()) {
                Collections.addAll(tables, entity.getPropertySpaces());
            }
        });
        factory.getMappingMetamodel()
                .forEachCollectionDescriptor(
                        collection -> Collections.addAll(tables, collection.getCollectionSpaces()));
        return tables.stream().map(Tables::plain).collect(Collectors.toUnmodifiableSet());
    }

    /** Lists the tables that have columns for large objects. */
    public static Set<String> withLargeObjects(SessionFactoryImplementor factory) {
        Set<String> tables = new HashSet<>();
        SelectableConsumer collect = (position, column) -> {
            if (column.getJdbcMapping().getJdbcType().isLob() && !column.isFormula()) {
                tables.add(plain(column.getContainingTableExpression()));
            }
        };
        factory.getMappingMetamodel()
                .forEachEntityDescriptor(
                        entity -> entity.forEachAttributeMapping(attribute -> visit(attribute, collect)));
        factory.getMappingMetamodel()
                .forEachCollectionDescriptor(
                        collection -> visit(collection.getAttributeMapping().getElementDescriptor(), collect));
        return Set.copyOf(tables);
    }

    private static void visit(ModelPart part, SelectableConsumer visitor) {
        if (part instanceof BasicValuedModelPart || part instanceof EmbeddableValuedModelPart) {
            part.forEachSelectable(visitor);
        }
    }
}
