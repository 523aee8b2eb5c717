package io.github.workscope.sample.web;

import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/** There is no login, but forms have CSRF protection and pages run only the application's own scripts. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
final class Security {

    @Bean
    SecurityFilterChain filterChain(HttpSecurity http) {
        // The API takes only JSON, PUT and DELETE, none of which a browser lets another site send.
        return http.csrf(csrf -> csrf.ignoringRequestMatchers("/api/**"))
                .headers(headers -> headers.contentSecurityPolicy(
                        policy -> policy.policyDirectives("default-src 'self'; img-src 'self' data:")))
                .build();
    }

    /** Keeps Spring Boot from making up a user and logging a password that nothing asks for. */
    @Bean
    UserDetailsService noUsers() {
        return new InMemoryUserDetailsManager();
    }
}
