package org.sojourn.cluster.internal;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.work.Order;
import org.sojourn.io.internal.work.Parcel;
import org.sojourn.io.internal.work.Workshop;
import org.sojourn.model.internal.Work;

/** What a task needs to make its work. An executor keeps the last work that it made, for all its tasks to share. */
record Errand(Broadcast<Parcel> parcel, Order order) implements Serializable {
    private static @Nullable Made last;

    private record Made(long parcel, Workshop workshop, Order order, Work work) {}

    Work work() {
        synchronized (Errand.class) {
            Made made = last;
            boolean sameInputs = made != null && made.parcel() == parcel.id();
            if (made == null || !sameInputs || !made.order().equals(order)) {
                Workshop workshop = made != null && sameInputs
                        ? made.workshop()
                        : parcel.value().open();
                made = new Made(parcel.id(), workshop, order, workshop.work(order));
                last = made;
            }
            return made.work();
        }
    }
}
