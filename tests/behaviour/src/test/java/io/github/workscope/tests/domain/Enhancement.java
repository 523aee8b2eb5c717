package io.github.workscope.tests.domain;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.BytecodeProviderInitiator;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** With {@code -Denhance=true}, defines this package's entities as Hibernate's build plugin would have compiled them. */
public class Enhancement implements LauncherSessionListener {

    /** Defining a class loads those that it extends or assigns to each other, so those come first. */
    private static final List<String> ENTITIES = List.of(
            "Board",
            "Card",
            "Note",
            "Contract",
            "Everything$Address",
            "Everything$Part",
            "Everything$Gear",
            "Everything$Line",
            "Everything",
            "Trip$Leg",
            "Trip$Stop",
            "Trip$Guest",
            "Trip$Permit",
            "Trip",
            "Voucher",
            "Rack",
            "Shelf",
            "Campaign",
            "Coupon");

    private static boolean done;

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        if (!Boolean.getBoolean("enhance") || done) {
            return;
        }
        done = true;
        Enhancer enhancer = BytecodeProviderInitiator.buildDefaultBytecodeProvider()
                .getEnhancer(new DefaultEnhancementContext() {
                    @Override
                    public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                        return false;
                    }
                });
        for (String name : ENTITIES) {
            try (InputStream compiled = getClass().getResourceAsStream(name + ".class")) {
                MethodHandles.lookup()
                        .defineClass(
                                enhancer.enhance(getClass().getPackageName() + "." + name, compiled.readAllBytes()));
            } catch (IOException | IllegalAccessException e) {
                throw new AssertionError(e);
            }
        }
    }
}
