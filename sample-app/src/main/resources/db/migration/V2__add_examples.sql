-- Something to edit on the first start.

insert into todo_list (version, name, archived)
select 0, example.name, false
from (values ('Groceries'), ('Weekend trip'), ('Reading')) as example (name);

insert into todo_item (version, list_id, item_order, title, done)
select 0, list.id, example.item_order, example.title, example.done
from (values
    ('Groceries', 0, 'Milk', true),
    ('Groceries', 1, 'Rye bread', false),
    ('Groceries', 2, 'Apples', false),
    ('Weekend trip', 0, 'Book the train', true),
    ('Weekend trip', 1, 'Find a room near the lake', false),
    ('Weekend trip', 2, 'Pack walking boots', false),
    ('Reading', 0, 'Finish the library book', false)
) as example (list_name, item_order, title, done)
join todo_list list on list.name = example.list_name;

insert into todo_item_tag (item_id, tag)
select item.id, example.tag
from (values ('Rye bread', 'bakery'), ('Book the train', 'travel'), ('Pack walking boots', 'gear')) as example (title, tag)
join todo_item item on item.title = example.title;
