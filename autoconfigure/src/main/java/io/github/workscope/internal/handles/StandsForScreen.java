package io.github.workscope.internal.handles;

import io.github.workscope.Screen;

/** Marks the advice of a view model's proxy that is tied to no handle, because its screen comes and goes. */
public interface StandsForScreen {

    /** The screen of that view model. */
    Screen<?> screen();
}
