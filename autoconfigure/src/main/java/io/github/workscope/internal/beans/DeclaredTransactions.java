package io.github.workscope.internal.beans;

import java.lang.reflect.Method;
import java.util.Objects;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.ReflectionUtils;

/** Reads {@code @Transactional} from classes that have no proxy yet. */
final class DeclaredTransactions {

    private DeclaredTransactions() {}

    /** Tells whether a class has settings other than the defaults that cannot be seen on its declared type. */
    static boolean hasSettingsHiddenBy(Class<?> declared, Class<?> actual) {
        TransactionAttributeSource source = new AnnotationTransactionAttributeSource(false);
        TransactionAttribute plain = new RuleBasedTransactionAttribute();
        for (Method method :
                ReflectionUtils.getUniqueDeclaredMethods(declared, ReflectionUtils.USER_DECLARED_METHODS)) {
            TransactionAttribute hidden = source.getTransactionAttribute(method, actual);
            TransactionAttribute visible =
                    Objects.requireNonNullElse(source.getTransactionAttribute(method, declared), plain);
            if (hidden != null && !hidden.toString().equals(visible.toString())) {
                return true;
            }
        }
        return false;
    }
}
