package io.github.workscope.transactions;

/** The ways in which an application keeps its tenants apart. {@link Tenants} sets each one up. */
enum Separation {
    FILTER_BY_INITIALIZER,
    FILTER_BY_CREATE_ENTITY_MANAGER,
    FILTER_BY_DO_BEGIN,
    FILTER_BY_LISTENER,
    TENANT_ID,
    ROUTING,
    /** Behind a lazy proxy, with a key made of the tenant and the read-only flag. */
    ROUTING_WITH_REPLICAS,
    ROW_SECURITY_BY_LISTENER,
    ROW_SECURITY_BY_JDBC,
    ROW_SECURITY_BY_SET_LOCAL,
    ROW_SECURITY_BY_NATIVE_QUERY
}
