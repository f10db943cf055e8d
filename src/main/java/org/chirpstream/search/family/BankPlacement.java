package org.chirpstream.search.family;

import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.template.Bank;

/**
 * How to make the bank that the settings describe. The same noise always gives the same bank.
 *
 * @param lowHz with {@code highHz}, the bank's band
 * @param survey how to measure the noise of a short stretch of strain
 * @param forCurve places a bank, and tells its listener the share that is done
 * @param forName the same for a named noise curve, perhaps from a cache
 */
public record BankPlacement(
    double lowHz,
    double highHz,
    ConditioningSettings survey,
    BiFunction<NoiseCurve, DoubleConsumer, Bank> forCurve,
    BiFunction<String, DoubleConsumer, Bank> forName) {}
