/**
 * The mappings under test. Each interface nested in a topic class is one shape, and its entity {@code Root} is the root
 * of the stored aggregates. A new shape needs nothing but its classes, whose collections the test initialises.
 *
 * <p>The test uses fields, as an entity's own methods would, unless there is a method such as {@code editName(value)}.
 * It takes columns named {@code id} or {@code *_id} for ids, and does not compare those named {@code unstable_*}.
 */
package io.github.workscope.mappings.shapes;
