package io.github.workscope.webtests;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication(proxyBeanMethods = false)
class NotesApplication {

    @Bean
    SecurityFilterChain security(HttpSecurity http, @Value("${notes.unusual-sessions:false}") boolean unusual) {
        // The unusual settings replace the session at login and keep it at logout.
        return http.formLogin(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .csrf(csrf -> csrf.ignoringRequestMatchers("/login", "/logout", "/fetch/**", "/plain/**"))
                .headers(headers -> headers.disable())
                .logout(logout -> logout.invalidateHttpSession(!unusual))
                .sessionManagement(sessions -> {
                    if (unusual) {
                        sessions.sessionFixation(fixation -> fixation.migrateSession());
                    }
                })
                .build();
    }

    @Bean
    UserDetailsService anyoneWithThePassword() {
        return name -> User.withUsername(name).password("{noop}secret").build();
    }
}
