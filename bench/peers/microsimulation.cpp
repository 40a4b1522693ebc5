// A multistate model with forces that are constant in age groups, for the microsimulation package.
// [[Rcpp::depends(RcppArmadillo, microsimulation)]]
#include <microsimulation.h>

namespace {

std::vector<double> ages;
std::vector<double> forces;  // by state left, age group and state entered
std::vector<double> exits;   // by state left and age group
int states, living;

class Person : public ssim::cProcess {
 public:
  ssim::EventReport<short, short, double>* report;
  short state = 0;
  std::size_t group = 0;

  void init() { schedule(); }

  void handleMessage(const ssim::cMessage* move) {
    report->add(state, move->kind, previousEventTime, ssim::now());
    state = move->kind;
    if (state < living) {
      schedule();
    } else {
      ssim::Sim::stop_process();
    }
  }

 private:
  void schedule() {
    double hazard = R::exp_rand();
    double age = ssim::now();
    const double* exit = &exits[state * ages.size()];
    for (; group + 1 < ages.size() && hazard > exit[group] * (ages[group + 1] - age); age = ages[++group]) {
      hazard -= exit[group] * (ages[group + 1] - age);
    }
    const double* force = &forces[(state * ages.size() + group) * states];
    short to = 0;
    for (double rest = R::unif_rand() * exit[group]; to + 1 < states && rest >= force[to]; to++) {
      rest -= force[to];
    }
    scheduleAt(age + hazard / exit[group], to);
  }
};

}  // namespace

// [[Rcpp::export]]
SEXP simulate_lives(int people, std::vector<double> starts, std::vector<double> rates, int count) {
  ages = starts;
  forces = rates;
  states = count;
  living = forces.size() / states / ages.size();
  exits.assign(forces.size() / states, 0);
  for (std::size_t k = 0; k < forces.size(); k++) {
    exits[k / states] += forces[k];
  }
  ssim::EventReport<short, short, double> report(0, false);
  starts.push_back(1e6);
  report.clear();
  report.setPartition(starts);
  for (int k = 0; k < people; k++) {
    Person person;
    person.report = &report;
    ssim::Sim::create_process(&person);
    ssim::Sim::run_simulation();
    ssim::Sim::clear();
  }
  return report.wrap();
}
