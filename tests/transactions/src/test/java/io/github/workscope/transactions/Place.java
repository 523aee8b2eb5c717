package io.github.workscope.transactions;

/** Where a scenario's entry method runs. */
enum Place {
    /** On a singleton, outside every scope. */
    PLAIN(Methods.Service.class, Methods.ArchiveService.class),
    CALL(Methods.Call.class, Methods.ArchiveCall.class),
    /** On a view model, where a read-write declaration makes a save. */
    SAVE(Methods.ViewModel.class, Methods.ArchiveViewModel.class),
    /** On a singleton inside a screen, which saves afterwards, even if the method threw. */
    SERVICE_IN_SCREEN(Methods.Service.class, Methods.ArchiveService.class),
    /** On a singleton, during a request that has a session. */
    REQUEST(Methods.Service.class, Methods.ArchiveService.class),
    CALL_IN_REQUEST(Methods.Call.class, Methods.ArchiveCall.class);

    final Class<? extends Methods> bean;
    final Class<? extends Methods> archiveBean;

    Place(Class<? extends Methods> bean, Class<? extends Methods> archiveBean) {
        this.bean = bean;
        this.archiveBean = archiveBean;
    }
}
