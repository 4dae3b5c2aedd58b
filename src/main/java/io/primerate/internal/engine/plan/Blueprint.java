package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Filter;
import java.util.List;

/**
 * The planner's answer.
 *
 * @param filters from input to output; none where the rates are equal
 * @param doublePrecision whether float rounding would break the specification
 */
public record Blueprint(List<Filter> filters, boolean doublePrecision) {}
