package io.github.workscope.internal.session;

/** Marks what a screen binds to a thread, all of which an independent call sets aside. */
interface ScreenResource {}
