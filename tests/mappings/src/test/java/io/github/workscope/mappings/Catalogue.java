package io.github.workscope.mappings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;

/** Finds the shapes without loading their classes. */
final class Catalogue {
    private Catalogue() {}

    /** Returns names such as {@code Elements.WordSet}. */
    static List<String> shapes() {
        try {
            String pattern = "classpath*:" + VariantLoader.SHAPES.replace('.', '/') + "*$*$Root.class";
            return Stream.of(new PathMatchingResourcePatternResolver(Catalogue.class.getClassLoader())
                            .getResources(pattern))
                    .map(Resource::getFilename)
                    .map(file -> file.replace("$Root.class", "").replace('$', '.'))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Class<?> load(String shape, ClassLoader loader) {
        return ClassUtils.resolveClassName(VariantLoader.SHAPES + shape.replace('.', '$'), loader);
    }
}
