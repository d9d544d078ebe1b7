# Does yesterday's VIX say anything that the model has missed? A file needs a column named vix;
# a record needs {"covariates": {"vix": 13.2}}.
#   specwatch replay index-with-vix.csv -c config/covariate.yaml
monitors:
  - name: index
    model:
      mean: ar(1)
      variance: gjr(1,1)
    checks:
      - volatility
      - {check: independence, name: vix-leak, of: [vix(-1)], given: [y(-1)]}
