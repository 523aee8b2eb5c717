package io.github.workscope.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The JVM that the benchmarks run in. */
public final class Machine {

    private Machine() {}

    /** Describes the hardware and the JVM in one line. */
    public static String describe() {
        Runtime runtime = Runtime.getRuntime();
        return "%d cores, %s %s, Java %s, heap of %d MiB"
                .formatted(
                        runtime.availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        System.getProperty("java.version"),
                        runtime.maxMemory() >> 20);
    }

    /** Collects the garbage, and returns the bytes that the collection left on the heap. */
    public static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    /** Returns the start of a command that runs another JVM like this one. A brief one starts sooner and runs slower. */
    public static List<String> javaCommand(boolean brief) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ArrayList<>(
                brief
                        ? List.of(java, "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
                        : List.of(java, "-Xmx512m"));
    }
}
