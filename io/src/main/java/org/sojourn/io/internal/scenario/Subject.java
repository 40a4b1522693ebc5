package org.sojourn.io.internal.scenario;

import org.sojourn.io.internal.data.Group;
import org.sojourn.model.Model;

/** One group, and the model that its data give. */
public record Subject(Group group, Model model) {}
