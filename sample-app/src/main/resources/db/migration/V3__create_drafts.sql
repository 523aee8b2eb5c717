-- Workscope's table, from io/github/workscope/drafts/schema-h2.sql, which PostgreSQL accepts too.

create table workscope_draft (
    id         varchar(22) not null primary key,
    owner      varchar(64) not null,
    address    varchar(64),
    newcomer   boolean not null,
    view_model varchar(255) not null,
    version    bigint not null,
    ended      varchar(16),
    edited     boolean not null,
    changes    integer not null,
    labels     varchar not null,
    edited_at  bigint not null,
    used_at    bigint not null,
    format     integer not null,
    checksum   bigint not null,
    receipt    varchar(64),
    content    varchar
);

create index workscope_draft_owner on workscope_draft (owner);
create index workscope_draft_address on workscope_draft (address);
create index workscope_draft_used_at on workscope_draft (used_at);
