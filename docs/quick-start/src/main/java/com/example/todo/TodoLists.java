package com.example.todo;

import org.springframework.data.jpa.repository.JpaRepository;

interface TodoLists extends JpaRepository<TodoList, Long> {}
