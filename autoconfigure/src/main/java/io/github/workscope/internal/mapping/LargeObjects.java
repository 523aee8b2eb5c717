package io.github.workscope.internal.mapping;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.SelectableConsumer;

/** Finds the tables that have columns for large objects. */
public final class LargeObjects {

    private LargeObjects() {}

    /** Returns their names in lower case, without quotes or schema. */
    public static Set<String> tables(SessionFactoryImplementor factory) {
        Set<String> tables = new HashSet<>();
        SelectableConsumer collect = (position, column) -> {
            if (column.getJdbcMapping().getJdbcType().isLob() && !column.isFormula()) {
                String table = column.getContainingTableExpression().replaceAll("[\"`]", "");
                tables.add(table.substring(table.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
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
