create table if not exists note (
    id       bigint primary key,
    version  bigint  not null,
    title    text    not null,
    priority integer not null,
    screen   text,
    -- Deferred, so that a duplicate fails at the commit itself.
    unique (title) deferrable initially deferred
);

create table if not exists note_tags (
    note_id bigint not null references note,
    tags    text   not null
);
