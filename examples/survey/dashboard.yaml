# Preview it with `npm run example:survey`, or build it with `npx crossdeck build dashboard.yaml --out site`.
version: 1
shell:
  heading: Trust survey
  footer: The answers are generated, and describe no real people or countries.
  theme: modern
board: { persist: url }
tools: [report]

sources:
  - name: answers
    label: Respondents
    src: data/answers.csv
    primaryKey: id
    labels:
      wave: Wave
      country: Country
      age: Age
      gender: Gender
      education: Education
      satisfaction: Life satisfaction
      trust_science: Science
      trust_courts: The courts
      trust_police: The police
      trust_press: The press
      trust_parliament: Parliament
    levels: { education: [Basic, Secondary, University] }
    valueLabels:
      trust_science: &scale { 1: None, 2: Little, 3: Some, 4: Much, 5: Complete }
      trust_courts: *scale
      trust_police: *scale
      trust_press: *scale
      trust_parliament: *scale

colors:
  - { variable: gender, colors: { Woman: '#7565e0', Man: '#e8961e', Other: '#0f8f6f' } }

# These show with every page.
content:
  - { kind: input, variable: country }
  - { kind: input, variable: gender }
  - { kind: input, variable: education }

pages:
  - name: overview
    label: Overview
    icon: ph:house
    weight: weight
    content:
      - kind: text
        text: |
          # Whom do people trust?

          Of those who match the filters and answered, {{ stat="percent" where="trust_science >= 4" include-missing="false" }}
          have much trust in science, and {{ stat="percent" where="trust_parliament >= 4" include-missing="false" }} in parliament.
          Choose a country on the map to narrow every page.
      - { kind: value, id: respondents, label: Respondents, icon: 'ph:users', weight: '' }
      - { kind: value, label: Countries, stat: distinct, of: country, icon: 'ph:globe' }
      - {
          kind: value,
          label: 'Life satisfaction, 0 to 10',
          stat: mean,
          of: satisfaction,
          format: .1f,
          icon: 'ph:smiley',
        }
      - kind: layout
        layout: focus
        content:
          - {
              kind: chart,
              id: map,
              type: map,
              x: country,
              stat: mean,
              of: satisfaction,
              heading: Life satisfaction by country,
            }
          - { kind: chart, id: education, x: education, stat: percent, horizontal: true, heading: Education }
          - { kind: chart, x: wave, stat: mean, of: satisfaction, heading: Life satisfaction by wave }

  - name: trust
    label: Trust
    icon: ph:scales
    group: Results
    weight: weight
    tabs:
      labels: { waves: By wave, trend: Over time }
      icons: { waves: 'ph:calendar', trend: 'ph:trend-up' }
    content:
      - { kind: text, text: '# Trust in institutions' }
      - &battery {
          kind: chart,
          tab: waves/2024,
          where: wave == 2024,
          type: stackedbar,
          x: 'starts_with("trust")',
          diverging: true,
          horizontal: true,
          heading: 'How much do you trust…',
        }
      - { <<: *battery, tab: waves/2022, where: wave == 2022 }
      - { <<: *battery, tab: waves/2020, where: wave == 2020 }
      - {
          kind: chart,
          tab: trend,
          type: timeline,
          x: wave,
          color: education,
          of: trust_science,
          responses: [4, 5],
          heading: Much or complete trust in science,
        }
      - {
          kind: chart,
          tab: trend,
          type: timeline,
          x: wave,
          color: education,
          of: trust_press,
          responses: [4, 5],
          heading: Much or complete trust in the press,
        }
      - { kind: callout, type: tip, text: Those who gave no answer to a question are left out of its bar. }

  - name: young
    label: Under 30
    icon: ph:student
    group: Results
    from: answers
    weight: weight
    where: age < 30
    content:
      - { kind: text, text: "# Under 30\n\nThis page is about the {{ weight=\"\" }} respondents who are under 30." }
      - kind: layout
        layout: quad
        content:
          - { kind: chart, type: pie, x: gender, heading: Gender }
          - { kind: chart, x: satisfaction, stat: percent, heading: Life satisfaction }
          - {
              kind: chart,
              type: heatmap,
              x: wave,
              y: education,
              stat: mean,
              of: trust_science,
              heading: 'Trust in science, 1 to 5',
            }
          - {
              kind: chart,
              type: stackedbar,
              x: wave,
              color: trust_press,
              stat: percent,
              palette: diverging,
              heading: Trust in the press,
            }

  - name: method
    label: Method
    icon: ph:info
    side: end
    content:
      - { kind: text, text: "# Method\n\nThere were three waves, each with new respondents." }
      - { kind: badge, text: Generated data, tone: warning }
      - { kind: summary, variables: [age, gender, education], by: wave, heading: 'The sample, unweighted' }
      - kind: accordion
        heading: How are the figures weighted?
        text: Young people are too few in the sample, so each counts for more. Weights run from {{ stat="min" of="weight" }} to {{ stat="max" of="weight" }}.
      - { kind: code, language: r, text: 'weighted.mean(answers$satisfaction, answers$weight)' }
      - { kind: break }
      - { kind: table, heading: Every answer }
