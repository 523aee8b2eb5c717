package io.github.workscope.mappings;

import io.github.workscope.mappings.shapes.Bases;
import io.github.workscope.mappings.shapes.Row;
import io.github.workscope.mappings.shapes.RowId;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.BytecodeProviderInitiator;

/** Defines its own copy of the shapes' classes, with a variant's id, version and enhancement. */
final class VariantLoader extends ClassLoader {

    static final String SHAPES = Row.class.getPackageName() + ".";

    private final Variant variant;
    private final Enhancer enhancer;

    VariantLoader(Variant variant) {
        super(VariantLoader.class.getClassLoader());
        this.variant = variant;
        this.enhancer = !variant.enhanced()
                ? null
                : BytecodeProviderInitiator.buildDefaultBytecodeProvider().getEnhancer(new DefaultEnhancementContext() {
                    @Override
                    public ClassLoader getLoadingClassLoader() {
                        return VariantLoader.this;
                    }

                    @Override
                    public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                        return false;
                    }
                });
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(SHAPES)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] code = rewrite(name.replace('.', '/') + ".class");
        if (code == null) {
            throw new ClassNotFoundException(name);
        }
        byte[] enhanced = enhancer == null ? null : enhancer.enhance(name, code);
        code = enhanced == null ? code : enhanced;
        return defineClass(name, code, 0, code.length);
    }

    /** The enhancer reads superclasses through this method. */
    @Override
    public InputStream getResourceAsStream(String path) {
        if (!path.startsWith(SHAPES.replace('.', '/'))) {
            return super.getResourceAsStream(path);
        }
        byte[] code = rewrite(path);
        return code == null ? null : new ByteArrayInputStream(code);
    }

    private byte[] rewrite(String path) {
        try (InputStream compiled = getParent().getResourceAsStream(path)) {
            if (compiled == null) {
                return null;
            }
            Map<String, String> replaced = new HashMap<>();
            if (!path.equals(nameOf(RowId.class) + ".class")) {
                replaced.put(nameOf(RowId.class), nameOf(variant.ids() == Variant.Ids.UUID ? UUID.class : Long.class));
            }
            if (path.equals(nameOf(Row.class) + ".class")) {
                replaced.put(nameOf(Bases.IdentityId.class), nameOf(superclassOfRow()));
            }
            ClassWriter writer = new ClassWriter(0);
            ClassVisitor target = new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public FieldVisitor visitField(int access, String name, String type, String generic, Object value) {
                    return name.equals("version") && !variant.versioned()
                            ? null
                            : super.visitField(access, name, type, generic, value);
                }
            };
            new ClassReader(compiled.readAllBytes())
                    .accept(
                            new ClassRemapper(target, new Remapper(Opcodes.ASM9) {
                                @Override
                                public String map(String name) {
                                    return replaced.getOrDefault(name, name);
                                }
                            }),
                            0);
            return writer.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Class<?> superclassOfRow() {
        return switch (variant.ids()) {
            case IDENTITY -> Bases.IdentityId.class;
            case SEQUENCE -> Bases.SequenceId.class;
            case UUID -> Bases.UuidId.class;
            case ASSIGNED -> Bases.AssignedId.class;
        };
    }

    private static String nameOf(Class<?> type) {
        return type.getName().replace('.', '/');
    }
}
