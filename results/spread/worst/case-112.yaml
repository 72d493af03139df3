queues:
  - name: q1
    discipline: gated
    arrival: {mean: 5.104362748776318, scv: 2.708585628285456}
    service: {mean: 1.6183555561624992, scv: 0.1140440925769432}
    switchover: {mean: 0.21461707477064682, scv: 0.6921850825209587}
  - name: q2
    discipline: exhaustive
    arrival: {mean: 7.265968404395155, scv: 1.962882153789725}
    service: {mean: 0.5614617150029915, scv: 0.19374960004210318}
    switchover: {mean: 0.11774609521490058, scv: 1.827380527255931}
  - name: q3
    discipline: gated
    arrival: {mean: 10.442888326484862, scv: 0.9858692815812035}
    service: {mean: 0.8747702506605373, scv: 0.4665023962929845}
    switchover: {mean: 0.1340011270330261, scv: 0.29840977409390085}
  - name: q4
    discipline: exhaustive
    arrival: {mean: 4.243986454890783, scv: 0.37236234616007935}
    service: {mean: 0.44810767347933395, scv: 0.3668790544145685}
    switchover: {mean: 0.22863802104998887, scv: 1.825659101414087}
  - name: q5
    discipline: exhaustive
    arrival: {mean: 7.775578632321101, scv: 0.22450042340743323}
    service: {mean: 1.497304804694638, scv: 0.28631326751695835}
    switchover: {mean: 0.37856403713377307, scv: 0.5532994537000164}
